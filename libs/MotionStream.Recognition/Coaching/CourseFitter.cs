using System.Buffers;
using System.Numerics.Tensors;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Coaching;

/// <summary>Where a movement lies among some rows.</summary>
/// <param name="Lateness">How far its middle is shifted, as a share of its duration.</param>
internal readonly record struct Timing(float Start, float End, float Lateness = 0)
{
    public float RowAt(float share) => float.Lerp(Start, End, share + (4 * Lateness * share * (1 - share)));
}

/// <summary>
/// Finds the course of a performance: its tracks at points that correspond to the teacher's. Only the start, the end and the
/// middle may move, and they follow the direction of the motion rather than its size. DTW is too free for this: it explains a
/// finger that lets go early as a quicker movement. Nothing here allocates.
/// </summary>
internal sealed class CourseFitter
{
    private const int MostLeadingTracks = 6;

    // Motion of this share of the movement's usual speed counts as half under way.
    private const float Knee = 0.5f;

    // The search's steps and limits, as shares of the matched rows.
    private const float FirstStep = 0.08f;
    private const float LastStep = 0.008f;
    private const float MostLateness = 0.16f;
    private const int MostSteps = 16;

    // The cost of moving by the whole duration. It keeps the ends where they were matched when nothing tells against it.
    private const float Stiffness = 0.02f;

    private readonly TrackLayout _layout;
    private readonly int _points;
    private readonly float[] _leadingCourse;

    /// <param name="course">The teacher's, as in <see cref="TeacherForm"/>.</param>
    public CourseFitter(TrackLayout layout, float[] course)
    {
        (_layout, _points) = (layout, course.Length / layout.Tracks.Length);
        var sizes = course.Chunk(_points).Select(track => TensorPrimitives.Norm<float>(track) + float.Epsilon).ToList();
        Leading = [.. sizes.Index().OrderByDescending(track => track.Item).Take(MostLeadingTracks)
            .Select(track => (track.Index, track.Item / sizes.Max()))];
        _leadingCourse = [.. Leading.SelectMany(leading => course.Skip(leading.Track * _points).Take(_points))];
    }

    /// <summary>The tracks that move most, each weighted by how much.</summary>
    public (int Track, float Weight)[] Leading { get; }

    /// <summary>The course at a given timing. An absent track is NaN.</summary>
    public static void Sample(TrackLayout layout, Excerpt rows, Timing timing, Span<float> course)
    {
        var points = course.Length / layout.Tracks.Length;
        var memory = ArrayPool<float>.Shared.Rent(rows.RowCount + 1);
        var sums = memory.AsSpan(0, rows.RowCount + 1);
        Span<float> edges = stackalloc float[points + 1];
        FindEdges(timing, rows.RowCount, edges);
        for (var track = 0; track < layout.Tracks.Length; track++)
        {
            var values = course.Slice(track * points, points);
            Accumulate(layout.Tracks[track], rows, sums);
            Sample(layout, track, sums, edges, values);
            if (!layout.Tracks[track].IsPresent(rows.IsPresent))
            {
                values.Fill(float.NaN);
            }
        }

        ArrayPool<float>.Shared.Return(memory);
    }

    /// <summary>A pattern search, from where the performance was matched.</summary>
    public Timing Fit(Excerpt rows, Timing matched)
    {
        var memory = ArrayPool<float>.Shared.Rent(Leading.Length * (rows.RowCount + 1));
        var sums = memory.AsSpan(0, Leading.Length * (rows.RowCount + 1));
        Span<float> wanted = stackalloc float[_leadingCourse.Length];
        _leadingCourse.CopyTo(wanted);
        for (var lead = 0; lead < Leading.Length; lead++)
        {
            var track = _layout.Tracks[Leading[lead].Track];
            var own = sums.Slice(lead * (rows.RowCount + 1), rows.RowCount + 1);
            Accumulate(track, rows, own);
            if (!track.IsPresent(rows.IsPresent))
            {
                own.Clear();
                wanted.Slice(lead * _points, _points).Clear();
            }
        }

        ToDirections(wanted);
        var (best, least) = (matched, Cost(sums, wanted, matched, matched));
        var step = FirstStep;
        for (var count = 0; count < MostSteps && step >= LastStep; count++)
        {
            var before = least;

            // The start, the end and the middle, each later and then earlier.
            for (var move = 0; move < 6; move++)
            {
                var tried = Moved(best, move / 2, move % 2 == 0 ? step : -step, matched.End - matched.Start);
                if (Cost(sums, wanted, tried, matched) is var cost && cost < least)
                {
                    (best, least) = (tried, cost);
                    move |= 1; // The opposite move would only lead back.
                }
            }

            step /= least < before ? 1 : 2;
        }

        ArrayPool<float>.Shared.Return(memory);
        return best;
    }

    /// <summary>An end moves without the middle, which usually is in its place already.</summary>
    private static Timing Moved(Timing timing, int which, float share, float rows)
    {
        var (start, end) = (timing.Start + (which == 0 ? share * rows : 0), timing.End + (which == 1 ? share * rows : 0));
        var middle = timing.RowAt(0.5f) + (which == 2 ? share * rows / 2 : 0);
        return new Timing(start, end, ((middle - start) / (end - start)) - 0.5f);
    }

    private static void Accumulate(Track track, Excerpt rows, Span<float> sums)
    {
        sums[0] = 0;
        for (var row = 0; row < rows.RowCount; row++)
        {
            sums[row + 1] = sums[row] + track.ValueIn(rows[row]);
        }
    }

    /// <summary>Beyond the rows that are known, the points crowd together at the last: nothing moves there.</summary>
    private static void FindEdges(Timing timing, int rowCount, Span<float> edges)
    {
        const float LeastRows = 0.01f;
        var points = edges.Length - 1;
        for (var edge = 0; edge <= points; edge++)
        {
            edges[edge] =
                Math.Clamp(timing.RowAt((float)edge / points), edge * LeastRows, rowCount - ((points - edge) * LeastRows));
        }
    }

    private static void Sample(
        TrackLayout layout, int track, ReadOnlySpan<float> sums, ReadOnlySpan<float> edges, Span<float> values)
    {
        var isAngle = layout.Tracks[track].IsAngle;
        var (before, total) = (0f, 0f);
        for (var edge = 0; edge < edges.Length; edge++)
        {
            var row = Math.Min((int)edges[edge], sums.Length - 2);
            var sum = sums[row] + ((edges[edge] - row) * (sums[row + 1] - sums[row]));
            if (edge > 0)
            {
                total += values[edge - 1] =
                    isAngle ? sum / layout.RowsPerRadian : (sum - before) / (edges[edge] - edges[edge - 1]);
            }

            before = sum;
        }

        TensorPrimitives.Subtract(values, total / values.Length, values);
    }

    private float Cost(ReadOnlySpan<float> sums, ReadOnlySpan<float> wanted, Timing timing, Timing matched)
    {
        var rows = matched.End - matched.Start;
        var (startShift, endShift) = ((timing.Start - matched.Start) / rows, (timing.End - matched.End) / rows);
        if (Math.Max(Math.Abs(startShift), Math.Abs(endShift)) > Performance.MarginShare
            || Math.Abs(timing.Lateness) > MostLateness)
        {
            return float.PositiveInfinity;
        }

        var length = sums.Length / Leading.Length;
        Span<float> edges = stackalloc float[_points + 1];
        Span<float> found = stackalloc float[wanted.Length];
        FindEdges(timing, length - 1, edges);
        for (var lead = 0; lead < Leading.Length; lead++)
        {
            Sample(_layout, Leading[lead].Track, sums.Slice(lead * length, length), edges, found.Slice(lead * _points, _points));
        }

        ToDirections(found);
        TensorPrimitives.Subtract(found, wanted, found);
        var shift = (startShift * startShift) + (endShift * endShift) + (timing.Lateness * timing.Lateness);
        return (TensorPrimitives.SumOfSquares<float>(found) / _points) + (Stiffness * shift);
    }

    /// <summary>Turns the leading tracks into their motion at each point, with a length between 0 at rest and 1.</summary>
    private void ToDirections(Span<float> tracks)
    {
        Span<float> speeds = stackalloc float[_points];
        for (var lead = 0; lead < Leading.Length; lead++)
        {
            var values = tracks.Slice(lead * _points, _points);
            var isAngle = _layout.Tracks[Leading[lead].Track].IsAngle;
            var weight = Leading[lead].Weight * (isAngle ? _points / MathF.Tau : 1);
            for (var point = _points - 1; point >= 0; point--)
            {
                values[point] = weight * (!isAngle ? values[point] : point > 0 ? values[point] - values[point - 1] : 0);
                speeds[point] += values[point] * values[point];
            }
        }

        var knee = (Knee * MathF.Sqrt(TensorPrimitives.Average<float>(speeds))) + float.Epsilon;
        TensorPrimitives.Sqrt(speeds, speeds);
        TensorPrimitives.Add(speeds, knee, speeds);
        for (var lead = 0; lead < Leading.Length; lead++)
        {
            var values = tracks.Slice(lead * _points, _points);
            TensorPrimitives.Divide(values, speeds, values);
        }
    }
}
