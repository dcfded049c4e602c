using System.Buffers;
using System.Numerics.Tensors;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Coaching;

/// <summary>How far a performance went, and how much of its motion went the teacher's way.</summary>
/// <param name="Range">As a share of the teacher's.</param>
/// <param name="Along">The size of the motion that follows the teacher's course; below zero when it goes against it.</param>
/// <param name="Across">The size of all other motion, beyond what a still hand does.</param>
/// <param name="Slack">How far a still hand wanders on the tracks that the teacher moves.</param>
internal readonly record struct Reading(Timing Timing, float Range, float Along, float Across, float Slack);

/// <summary>Measures performances against the teacher's course, whatever their size. It allocates nothing.</summary>
internal sealed class RangeGauge(TrackLayout layout, TeacherForm form)
{
    // What a still hand does, as multiples of the slack: it drifts steadily, and it wavers.
    private const float DriftSlacks = 0.8f;
    private const float WaverSlacks = 0.35f;

    // The range is read from the tracks that have this share of the largest one's size.
    private const float LeadingShare = 0.4f;

    // Of the gap between a track's start and end, this share is put down to settling, and the rest to drift.
    private const float SettlingShare = 0.6f;

    // The mean of takes that line up keeps this share of their size.
    private const float LinedUp = 0.93f;

    public TrackLayout Layout => layout;

    public TeacherForm Form => form;

    public CourseFitter Fitter { get; } = new(layout, form.Course);

    /// <summary>The size of the tracks that move most, over the teacher's. NaN when all of those are absent.</summary>
    /// <param name="taughtCourse">As in <see cref="TeacherForm"/>, and so are the sizes.</param>
    public static float RangeOf(ReadOnlySpan<float> course, float[] taughtCourse, float[] sizes)
    {
        var points = course.Length / sizes.Length;
        var least = LeadingShare * TensorPrimitives.Max<float>(sizes);
        float performed = 0, taught = 0;
        for (var track = 0; track < sizes.Length; track++)
        {
            if (sizes[track] > least && !float.IsNaN(course[track * points]))
            {
                var size =
                    SizeOf(course.Slice(track * points, points), taughtCourse.AsSpan(track * points, points), sizes[track]);
                (performed, taught) = (performed + (sizes[track] * size), taught + (sizes[track] * sizes[track]));
            }
        }

        return performed / taught;
    }

    /// <summary>Compares each track's own size with the teacher's, whatever its course.</summary>
    /// <returns>The range, and the size of the differences over that of the teacher's sizes.</returns>
    public static (float Range, float Deviation) CompareSizes(ReadOnlySpan<float> course, float[] sizes)
    {
        var points = course.Length / sizes.Length;
        float shared = 0, difference = 0, taught = 0;
        for (var track = 0; track < sizes.Length; track++)
        {
            if (Nuisance.RootMeanSquare(course.Slice(track * points, points)) is var size && !float.IsNaN(size))
            {
                shared += size * sizes[track];
                difference += MathF.Pow(size - sizes[track], 2);
                taught += sizes[track] * sizes[track];
            }
        }

        return (shared / taught, MathF.Sqrt(difference / taught));
    }

    /// <summary>How much faster the tracks' angles turned just before a performance than during it.</summary>
    public float StirBefore(Excerpt rows, Timing timing)
    {
        var (start, end) = ((int)Math.Clamp(timing.Start, 0, rows.RowCount - 1), (int)Math.Clamp(timing.End, 0, rows.RowCount));
        return Speed(rows, 0, start) / (Speed(rows, start, end) + float.Epsilon);
    }

    /// <summary>
    /// A track's size along the teacher's, which ignores most drift. Where the cycles of the takes do not line up, their mean is
    /// smaller than any of them and no guide, so the track's own size is taken.
    /// </summary>
    private static float SizeOf(ReadOnlySpan<float> track, ReadOnlySpan<float> taught, float taughtSize)
    {
        var meanSize = Nuisance.RootMeanSquare(taught);
        if (meanSize <= LinedUp * taughtSize)
        {
            return Nuisance.RootMeanSquare(track);
        }

        // Coming to rest in another place says nothing of how far it went.
        var share = TensorPrimitives.Dot(track, taught) / (track.Length * meanSize * meanSize);
        var gap = SettlingShare * (track[^1] - track[0] - (share * (taught[^1] - taught[0])));
        var product = 0f;
        for (var point = 0; point < track.Length; point++)
        {
            product += (track[point] - (gap * Nuisance.Settled((point + 0.5f) / track.Length))) * taught[point];
        }

        return product / (track.Length * meanSize);
    }

    private float Speed(Excerpt rows, int from, int to)
    {
        var sum = 0f;
        foreach (var track in layout.Tracks)
        {
            float squares = 0, total = 0;
            for (var row = from; row < to && track.IsPresent(rows.IsPresent); row++)
            {
                var value = track.ValueIn(rows[row]);
                (squares, total) = (squares + (value * value), total + value);
            }

            // About its own mean, so that neither an offset nor a posture counts.
            sum += to > from ? (squares / (to - from)) - MathF.Pow(total / (to - from), 2) : 0;
        }

        return MathF.Sqrt(Math.Max(0, sum));
    }

    /// <param name="rows">The performance with its margins.</param>
    public Reading Read(Excerpt rows, in Performance performance)
    {
        var timing = Fitter.Fit(rows, performance.Timing);
        var memory = ArrayPool<float>.Shared.Rent(form.Course.Length);
        var course = memory.AsSpan(0, form.Course.Length);
        CourseFitter.Sample(layout, rows, timing, course);

        float product = 0, taught = 0, slack = 0;
        foreach (var aspect in layout.Aspects)
        {
            for (var track = aspect.FirstTrack; track < aspect.FirstTrack + aspect.TrackCount; track++)
            {
                var wanted = form.Course.AsSpan(track * form.Points, form.Points);
                var shared = TensorPrimitives.Dot(course.Slice(track * form.Points, form.Points), wanted) / form.Points;
                var motion = float.IsNaN(shared) ? 0 : TensorPrimitives.SumOfSquares<float>(wanted) / form.Points;
                product += motion > 0 ? shared : 0;
                (taught, slack) = (taught + motion, slack + (motion * aspect.Slack));
            }
        }

        var range = RangeOf(course, form.Course, form.Sizes);
        TensorPrimitives.MultiplyAdd(form.Course, -product / taught, course, course);
        var slowness = Math.Max(1, (timing.End - timing.Start) / (MathF.Tau * layout.RowsPerRadian));
        var across = BeyondStill(course, slowness);
        ArrayPool<float>.Shared.Return(memory);
        return new Reading(timing, range, product / MathF.Sqrt(taught), across, slack / taught);
    }

    /// <param name="slowness">How much longer than in the teacher's takes the gyroscopes had to drift.</param>
    private float BeyondStill(ReadOnlySpan<float> error, float slowness)
    {
        var beyond = 0f;
        foreach (var aspect in layout.Aspects)
        {
            float drift = 0, whole = 0;
            for (var track = aspect.FirstTrack; track < aspect.FirstTrack + aspect.TrackCount; track++)
            {
                var values = error.Slice(track * form.Points, form.Points);
                var trend = 0f;
                for (var point = 0; point < values.Length; point++)
                {
                    trend += values[point] * (((point + 0.5f) / values.Length) - 0.5f) / values.Length;
                }

                // A ramp from -1/2 to 1/2 has a mean square of 1/12.
                drift += float.IsNaN(trend) ? 0 : 12 * trend * trend;
                whole += float.IsNaN(trend) ? 0 : TensorPrimitives.SumOfSquares(values) / values.Length;
            }

            beyond += Math.Max(0, drift - (aspect.TrackCount * MathF.Pow(DriftSlacks * slowness * aspect.Drift, 2)));
            beyond += Math.Max(0, whole - drift - (aspect.TrackCount * MathF.Pow(WaverSlacks * aspect.Slack, 2)));
        }

        return MathF.Sqrt(beyond);
    }
}
