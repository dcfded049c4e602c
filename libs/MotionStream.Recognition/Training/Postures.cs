using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training;

/// <summary>Tells a posture, which is held for no fixed time, from a movement. It needs the sensors' true units.</summary>
internal sealed class Postures(RowLayout layout, ChannelScaling[] scalings, double rowsPerSecond)
{
    // A held hand sways by about the first. Up to the second it may still be held, if its takes do not turn alike.
    private const float SwayDegrees = 10;
    private const float DriftDegrees = 35;
    private const float Alike = 0.4f;

    // A small shake turns no farther than that, but never stops.
    private const float ShakingDegreesPerSecond = 50;

    // The hand may still be arriving at the start of a take, and leaving at its end.
    private const double EdgeSeconds = 0.4;
    private const double ShortestSeconds = 0.5;

    // A match may be a third as long as its pattern, so with this a posture is proposed well before it has been held for a
    // second.
    private const double PatternSeconds = 2;
    private const int ComparedRows = 12;

    /// <param name="takes">Of one movement.</param>
    public bool IsPosture(IReadOnlyList<Example> takes)
    {
        if (takes.Select(take => take.Rows.Count / rowsPerSecond).Median() < ShortestSeconds)
        {
            return false;
        }

        var degrees = takes.Select(take => LargestTurn(Middle(take, double.MaxValue).Excerpt())).Median();
        var isDrift = degrees < DriftDegrees && takes.Count > 1 && Likeness(takes) < Alike;
        return (degrees < SwayDegrees || isDrift) && takes.Select(UsualSpeed).Median() < ShakingDegreesPerSecond;
    }

    /// <summary>The take with the part that becomes its pattern.</summary>
    public Example Held(Example take) => Middle(take, PatternSeconds);

    private Example Middle(Example take, double mostSeconds)
    {
        var edge = (int)Math.Min(0.2 * take.Rows.Count, EdgeSeconds * rowsPerSecond);
        var length = (int)Math.Min(take.Rows.Count - (2 * edge), mostSeconds * rowsPerSecond);
        return take with { Motion = ((take.Rows.Count - length) / 2, length) };
    }

    /// <summary>The median speed of the gyroscope axis that turns fastest.</summary>
    private float UsualSpeed(Example take)
    {
        var rows = Middle(take, double.MaxValue).Excerpt();
        float SpeedOf(int channel) =>
            Enumerable.Range(0, rows.RowCount).Select(row => Math.Abs(rows[row][channel] - scalings[channel].Centre)).Median();

        return layout.OfKind(ChannelKind.Gyroscope).Select(SpeedOf).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// The widest swing about any axis of any sensor. An accelerometer's counts as the tilt that would cause it.
    /// </summary>
    private float LargestTurn(Excerpt rows)
    {
        var coarse = rows.Stretch(ComparedRows);
        var largest = 0f;
        foreach (var channel in rows.PresentChannels())
        {
            var angle = 0f;
            float[] course = layout.Channels[channel].Kind switch
            {
                ChannelKind.Gyroscope => [.. Enumerable.Range(0, rows.RowCount)
                    .Select(row => angle += (rows[row][channel] - scalings[channel].Centre) / (float)rowsPerSecond)],
                ChannelKind.Accelerometer => Array.ConvertAll(coarse, row => float.RadiansToDegrees(row[channel])),
                _ => [0],
            };
            largest = Math.Max(largest, course.Max() - course.Min());
        }

        return largest;
    }

    /// <summary>The cosine between each take's motion and the next one's.</summary>
    private double Likeness(IReadOnlyList<Example> takes)
    {
        var motions = takes.Select(take => MotionOf(take.Excerpt().Stretch(ComparedRows))).ToList();
        return motions.Zip(motions.Skip(1), (one, next) => TensorPrimitives.CosineSimilarity<float>(one, next)).Median();
    }

    private float[] MotionOf(float[][] rows) =>
    [
        .. from channel in Enumerable.Range(0, layout.Device.ChannelCount)
           let mean = rows.Average(row => row[channel])
           from row in rows
           select (row[channel] - mean) * scalings[channel].Scale,
    ];
}
