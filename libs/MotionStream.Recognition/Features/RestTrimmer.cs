using MathNet.Numerics.Statistics;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Features;

/// <summary>Finds the movement between the rest that comes before and after it in a take.</summary>
internal sealed class RestTrimmer(RowLayout layout, ChannelScaling[] scalings, double rowsPerSecond)
{
    // A gyroscope reads motion itself. Other channels read posture too, so their change over this long is used.
    private const double ChangeSeconds = 0.15;

    // The movement is where activity rises this far from the take's quiet level towards its peak.
    private const float ActiveShare = 0.25f;

    // The peak is the level that is held for this long, so that one jolt does not set it.
    private const double PeakSeconds = 0.15;

    // A take whose peak does not stand out this much, such as a held posture, has no rest to trim.
    private const float LeastContrast = 4f;
    private const double MarginSeconds = 0.05;

    public (int Start, int Length) Trim(FrameSequence rows)
    {
        float[] activity = [.. Enumerable.Range(0, rows.Count).Select(row => ActivityAt(rows, row))];
        var quiet = activity.Quantile(0.1);
        var peak = activity.Quantile(Math.Max(0.95, 1 - (PeakSeconds * rowsPerSecond / rows.Count)));
        if (!(peak > LeastContrast * quiet))
        {
            return (0, rows.Count);
        }

        var level = quiet + (ActiveShare * (peak - quiet));
        var margin = (int)Math.Round(MarginSeconds * rowsPerSecond);
        var start = Math.Max(0, Array.FindIndex(activity, value => value > level) - margin);
        var end = Math.Min(rows.Count, Array.FindLastIndex(activity, value => value > level) + 1 + margin);
        return (start, end - start);
    }

    private float ActivityAt(FrameSequence rows, int index)
    {
        var reach = Math.Max(1, (int)Math.Round(ChangeSeconds * rowsPerSecond / 2));
        var row = rows[index];
        var before = rows[Math.Max(0, index - reach)];
        var after = rows[Math.Min(rows.Count - 1, index + reach)];
        var sum = 0f;
        for (var channel = 0; channel < layout.Device.ChannelCount; channel++)
        {
            var motion = layout.Channels[channel].Kind == ChannelKind.Gyroscope
                ? row.States[channel] == SampleState.Missing ? 0 : row.Values[channel] - scalings[channel].Centre
                : before.States[channel] == SampleState.Missing || after.States[channel] == SampleState.Missing
                    ? 0
                    : after.Values[channel] - before.Values[channel];
            sum += motion * motion * scalings[channel].Scale * scalings[channel].Scale;
        }

        return MathF.Sqrt(sum);
    }
}
