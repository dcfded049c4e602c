using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Coaching;

/// <summary>A performance, judged against the reference of a movement.</summary>
public sealed class Attempt
{
    // Every event of every glove carries an attempt, so a value takes one byte: the square root of its distance from the
    // reference, in half-widths of the corridor. That is fine inside the corridor and reaches 63 half-widths outside it.
    private const float StepsToCorridor = 16;
    private const sbyte Absent = sbyte.MinValue;

    private readonly sbyte[] _steps;

    /// <param name="aligned">As <see cref="Aligner"/> gives it.</param>
    internal Attempt(ReferencePattern reference, ReadOnlySpan<float> aligned)
    {
        Reference = reference;
        _steps = new sbyte[aligned.Length];
        var index = 0;
        for (var row = 0; row < reference.Mean.Length; row++)
        {
            for (var channel = 0; channel < reference.Mean[row].Length; channel++, index++)
            {
                var halfWidths = (aligned[index] - reference.Mean[row][channel]) / reference.HalfWidth[row][channel];
                var steps = float.MinNative((StepsToCorridor * MathF.Sqrt(MathF.Abs(halfWidths))) + 0.5f, sbyte.MaxValue);
                _steps[index] = float.IsNaN(halfWidths) ? Absent : (sbyte)MathF.CopySign(steps, halfWidths);
            }
        }
    }

    public ReferencePattern Reference { get; }

    /// <summary>Which row of the performance goes with which row of the reference.</summary>
    public required IReadOnlyList<WarpingStep> Path { get; init; }

    /// <summary>From 0 to 100.</summary>
    public required int Score { get; init; }

    /// <summary>Speed relative to the reference: 2 is twice as fast. A posture or a repeated motion gives 1.</summary>
    public required double Tempo { get; init; }

    /// <summary>How far it went, in percent of the teacher's range. Null where that cannot be told.</summary>
    public int? Range { get; init; }

    /// <summary>The worst first.</summary>
    public required IReadOnlyList<Fault> Faults { get; init; }

    /// <summary>
    /// One channel of the model's layout, with a value for each row of the reference and brought to its tempo, exact enough to be
    /// drawn over the corridor. Null where the sensor gave nothing.
    /// </summary>
    public float?[] Trace(int channel) =>
    [
        .. Reference.Mean.Select((mean, row) => _steps[(row * mean.Length) + channel] is var step and not Absent
            ? mean[channel] + (step * Math.Abs(step) / (StepsToCorridor * StepsToCorridor) * Reference.HalfWidth[row][channel])
            : (float?)null),
    ];
}
