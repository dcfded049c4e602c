using MotionStream.Signals.Frames;

namespace MotionStream.Server.Live;

/// <summary>Frames made few enough to draw.</summary>
internal static class Decimation
{
    /// <summary>
    /// A row for each whole run of <paramref name="stride"/> frames: the time of its last frame, then each channel's mean,
    /// which is null where nothing was measured.
    /// </summary>
    public static List<double?[]> Rows(FrameSequence frames, int stride)
    {
        var rows = new List<double?[]>();
        for (var first = 0; first + stride <= frames.Count; first += stride)
        {
            var row = new double?[1 + frames.ChannelCount];
            row[0] = Math.Round(frames.TimesSeconds[first + stride - 1], 3);
            for (var channel = 0; channel < frames.ChannelCount; channel++)
            {
                row[1 + channel] = Mean(frames, channel, first, stride);
            }

            rows.Add(row);
        }

        return rows;
    }

    /// <summary>As many digits as a chart can show, whether the value is in g or in °/s.</summary>
    public static double Shorten(double value) => Math.Round(value, Math.Abs(value) < 4 ? 3 : 1);

    private static double? Mean(FrameSequence frames, int channel, int first, int count)
    {
        var (sum, measured) = (0.0, 0);
        for (var index = first; index < first + count; index++)
        {
            if (frames.StatesAt(index)[channel] != SampleState.Missing)
            {
                (sum, measured) = (sum + frames.ValuesAt(index)[channel], measured + 1);
            }
        }

        return measured > 0 ? Shorten(sum / measured) : null;
    }
}
