namespace MotionStream.Pipeline.Sensors;

/// <summary>How a sensor has been doing, at the end of a run of its frames.</summary>
internal enum SensorSpell : byte
{
    /// <summary>It has given samples without a break for long enough to be trusted.</summary>
    Steady,

    /// <summary>It has only just begun, or stopped, giving samples.</summary>
    Unsettled,

    /// <summary>It has given nothing usable for long enough to be called dropped.</summary>
    Silent,
}

/// <summary>A sensor's frames since its previous report, summed up.</summary>
/// <param name="HadFaults">Some samples were absent or spiked, or most were clipped.</param>
/// <param name="GyroscopeMean">The length of the mean rotation in °/s; NaN when the frames do not allow it.</param>
/// <param name="GyroscopeDeviation">The standard deviation about that mean, for one axis.</param>
internal sealed record SensorReport(
    double TimeSeconds, SensorSpell Spell, bool HadFaults, float GyroscopeMean, float GyroscopeDeviation);
