using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Coaching;

/// <summary>A performance, judged against the reference of a movement.</summary>
public sealed class Attempt
{
    private readonly float[] _aligned;

    internal Attempt(ReferencePattern reference, float[] aligned)
    {
        Reference = reference;
        _aligned = aligned;
    }

    public ReferencePattern Reference { get; }

    /// <summary>Which row of the performance goes with which row of the reference.</summary>
    public required IReadOnlyList<WarpingStep> Path { get; init; }

    /// <summary>From 0 to 100.</summary>
    public required int Score { get; init; }

    /// <summary>Speed relative to the reference: 2 is twice as fast.</summary>
    public required double Tempo { get; init; }

    /// <summary>The worst first.</summary>
    public required IReadOnlyList<Fault> Faults { get; init; }

    /// <summary>
    /// One channel of the model's layout, with a value for each row of the reference and brought to its tempo, so that it can
    /// be drawn over the corridor. Null where the sensor gave nothing.
    /// </summary>
    public float?[] Trace(int channel)
    {
        var width = Reference.Mean[0].Length;
        return [.. _aligned.Chunk(width).Select(row => float.IsNaN(row[channel]) ? (float?)null : row[channel])];
    }
}
