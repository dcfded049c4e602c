using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Features;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Finds each channel's rest and each kind of channel's size. The size is shared by a kind, since a scale for each channel would
/// blow the still ones up into noise.
/// </summary>
internal static class ChannelStatistics
{
    private const int MostSamples = 8000;

    // A movement's size is taken high in the distribution, since much of any recording is rest; and not at its top, which is
    // wild.
    private const double SizeQuantile = 0.9;
    private const double PeakQuantile = 0.99;
    private const double QuietShare = 0.3;

    // Sizes below these would make a sensor's offset, up to 3 °/s and 40 mg, look like a movement.
    private const float LeastDegreesPerSecond = 15;
    private const float LeastG = 0.15f;
    private const float LeastDegrees = 15;

    public static ChannelScaling[] Estimate(RowLayout layout, IReadOnlyList<Recording> recordings)
    {
        var samples = Sample(recordings);
        var hasTrueUnits = recordings.All(recording => !recording.Format.UnitsAssumed);
        var scalings = new ChannelScaling[layout.Width];
        var kinds = Enumerable.Range(0, layout.Width)
            .GroupBy(
                channel => (layout.Channels[channel].Kind, layout.Channels[channel].Kind == ChannelKind.Extra ? channel : 0));
        foreach (var kind in kinds)
        {
            int[] channels = [.. kind];
            var atRest = kind.Key.Kind == ChannelKind.Gyroscope ? Quietest(samples, channels) : samples;
            var centres = Array.ConvertAll(channels, channel => Finite(atRest.Select(sample => sample.Values[channel])).Median());
            centres = Array.ConvertAll(centres, centre => float.IsFinite(centre) ? centre : 0);

            var sizes = Finite(samples.Select(sample =>
                RootMeanSquare(channels.Select((channel, index) => sample.Values[channel] - centres[index]))));

            // The second term takes over when nearly all of the recordings is rest.
            var size = Math.Max(sizes.Quantile(SizeQuantile), sizes.Quantile(PeakQuantile) / 4);
            var least = hasTrueUnits ? LeastSizeOf(kind.Key.Kind) : 0;
            size = size > least && size > 1e-9f ? size : least > 0 ? least : 1;
            foreach (var (channel, centre) in channels.Zip(centres))
            {
                scalings[channel] = new ChannelScaling(centre, 1 / size, 1);
            }
        }

        return scalings;
    }

    private static float LeastSizeOf(ChannelKind kind) => kind switch
    {
        ChannelKind.Gyroscope => LeastDegreesPerSecond,
        ChannelKind.Accelerometer => LeastG,
        ChannelKind.Flexion => LeastDegrees,
        _ => 0,
    };

    /// <summary>Frames spread evenly over the recordings, each with one a tenth of a second later; NaN where missing.</summary>
    private static List<(float[] Values, float[] Later)> Sample(IReadOnlyList<Recording> recordings)
    {
        var stride = 1 + (int)(recordings.Sum(recording => (long)recording.Frames.Count) / MostSamples);
        var samples = new List<(float[], float[])>();
        foreach (var (_, format, frames, _) in recordings)
        {
            for (var index = 0; index < frames.Count; index += stride)
            {
                var later = index + format.FramesIn(0.1) < frames.Count
                    ? index + format.FramesIn(0.1)
                    : Math.Max(0, index - format.FramesIn(0.1));
                samples.Add((ValuesOf(frames[index]), ValuesOf(frames[later])));
            }
        }

        return samples;
    }

    private static float[] ValuesOf(Frame frame)
    {
        var values = frame.Values.ToArray();
        for (var channel = 0; channel < values.Length; channel++)
        {
            values[channel] = frame.States[channel] == SampleState.Missing ? float.NaN : values[channel];
        }

        return values;
    }

    /// <summary>
    /// Takes with no rest around them may turn one way throughout, so a gyroscope's plain median is not its zero.
    /// </summary>
    private static List<(float[] Values, float[] Later)> Quietest(
        List<(float[] Values, float[] Later)> samples, int[] channels) =>
    [
        .. samples
            .OrderBy(sample =>
                RootMeanSquare(channels.Select(channel => sample.Later[channel] - sample.Values[channel])) is >= 0 and var change
                ? change
                : float.MaxValue)
            .Take(1 + (int)(samples.Count * QuietShare)),
    ];

    private static float[] Finite(IEnumerable<float> values) => [.. values.Where(float.IsFinite)];

    private static float RootMeanSquare(IEnumerable<float> values) => (float)Finite(values).RootMeanSquare();
}
