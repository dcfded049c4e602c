namespace MotionStream.Pipeline.Sensors;

public enum SensorState
{
    Healthy,

    /// <summary>Still used, but it has lately missed samples, clipped or spiked.</summary>
    Suspect,

    /// <summary>It gives nothing usable. Matching goes on without it.</summary>
    Dropped,

    /// <summary>Back after a dropout, and not yet steady.</summary>
    Recovering,

    /// <summary>The glove does not send it, because no pattern needs it.</summary>
    Off,
}

/// <param name="GyroscopeBias">What the gyroscope read, in °/s, when it was last still; null until it has been.</param>
/// <param name="GyroscopeNoise">The standard deviation of each of its axes at that time, in °/s.</param>
public sealed record SensorStatus(string Name, SensorState State, int Dropouts, double? GyroscopeBias, double? GyroscopeNoise);
