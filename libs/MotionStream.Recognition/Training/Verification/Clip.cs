using System.Numerics.Tensors;
using MotionStream.Recognition.Spotting;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>A stretch of a longer run of rows, which give it its context.</summary>
internal readonly record struct Clip(Excerpt Rows, float Start, float Length)
{
    public float End => Start + Length;

    public static Clip Of(Excerpt rows, Candidate candidate) => new(rows, candidate.FirstRow, candidate.Rows);

    /// <summary>Intersection over union.</summary>
    public float Overlap(Clip other) =>
        Math.Max(0, Math.Min(End, other.End) - Math.Max(Start, other.Start))
            / (Math.Max(End, other.End) - Math.Min(Start, other.Start));

    /// <summary>The rows at a place between two of them; beyond the ends, the first or the last.</summary>
    public void Interpolate(float place, Span<float> values)
    {
        place = Math.Clamp(place - 0.5f, 0, Rows.RowCount - 1);
        var below = (int)place;
        TensorPrimitives.Lerp<float>(Rows[below], Rows[Math.Min(below + 1, Rows.RowCount - 1)], place - below, values);
    }
}
