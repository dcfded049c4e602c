namespace MotionStream.Simulation.Faults;

/// <summary>The ways in which a simulated sensor can fail.</summary>
public enum SensorFaultKind
{
    /// <summary>It cannot be read: a binary glove marks it as failed, and a text glove sends zeros.</summary>
    Vanish,

    /// <summary>It repeats one sample.</summary>
    Freeze,

    /// <summary>Every axis sits at the top of its range.</summary>
    Saturate,

    /// <summary>In one frame out of fifty, one axis jumps to an end of its range.</summary>
    Spike,
}

/// <summary>One sensor fails in one way, for a stretch of the run.</summary>
/// <param name="Sensor">Its name in the layout.</param>
public sealed record SensorFault(string Sensor, SensorFaultKind Kind = SensorFaultKind.Vanish)
{
    public double FromSeconds { get; init; }

    public double UntilSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>The fault ends when the service asks for the sensor to be restarted.</summary>
    public bool IsCurable { get; init; }
}
