namespace MotionStream.Signals.Frames;

/// <summary>Where a sample's value comes from.</summary>
public enum SampleState : byte
{
    Measured,

    /// <summary>Drawn between measured neighbours. Good enough to analyse; never stored as a measurement.</summary>
    Interpolated,

    /// <summary>There is no value. The number in its place is finite, and means nothing.</summary>
    Missing,
}

/// <summary>A view of one instant of every channel, valid until its buffer changes.</summary>
public readonly ref struct Frame(double timeSeconds, ReadOnlySpan<float> values, ReadOnlySpan<SampleState> states)
{
    /// <summary>On the recording's time axis; live, device time since the glove's first frame.</summary>
    public double TimeSeconds { get; } = timeSeconds;

    /// <summary>In the order of the layout's channels: °/s, g, or an extra channel's own units.</summary>
    public ReadOnlySpan<float> Values { get; } = values;

    public ReadOnlySpan<SampleState> States { get; } = states;

    /// <summary>No sample is missing.</summary>
    public bool IsComplete => !States.Contains(SampleState.Missing);

    /// <summary>Every sample is missing.</summary>
    public bool IsLost => !States.ContainsAnyExcept(SampleState.Missing);
}
