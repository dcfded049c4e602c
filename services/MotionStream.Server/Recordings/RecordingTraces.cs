using MotionStream.Recordings;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Server.Recordings;

/// <summary>Which part of a recording to draw: by default all of the first sensor of its only glove.</summary>
/// <param name="From">In seconds on the glove's own axis.</param>
internal sealed record TraceQuery(string? Glove, string? Sensor, double? From, double? To, int Points = 600);

/// <summary>
/// The least and the greatest value around each time, so that no peak is lost; null where nothing was measured.
/// </summary>
internal sealed record ChannelTrace(string Name, string Unit, float?[] Min, float?[] Max);

/// <summary>One sensor of a recording, thinned to as many points as a chart can show.</summary>
internal sealed record RecordingTraces(string Glove, string Sensor, double[] Times, IReadOnlyList<ChannelTrace> Channels)
{
    private const int MaximumPoints = 5000;

    public static RecordingTraces Of(
        RecordingReader reader, RecordedGlove glove, TraceQuery query, CancellationToken cancellation)
    {
        var layout = reader.Format.Layout;
        var sensor = query.Sensor is null ? 0 : layout.IndexOfSensor(query.Sensor);
        var (from, to) = (Math.Max(query.From ?? glove.Start, glove.Start), Math.Min(query.To ?? glove.End, glove.End));
        if (sensor < 0 || query.Points is < 1 or > MaximumPoints || !(from <= to))
        {
            throw new InvalidInputException(
                $"sensor must be one of the glove's, points from 1 to {MaximumPoints}, "
                + $"and from..to within {glove.Start:0.###}..{glove.End:0.###}");
        }

        // Each frame lies at the centre of its own period, so that with a point for each, none is empty.
        var period = 1 / glove.Rate;
        var points = (int)Math.Min(query.Points, Math.Round((to - from) / period) + 1);
        var (origin, width) = (from - (period / 2), (to - from + period) / points);
        var range = layout.ChannelsOf(sensor);
        var traces = layout.Channels.Take(range)
            .Select(channel => new ChannelTrace(channel.Name, channel.Axis!.Value.Unit(), new float?[points], new float?[points]))
            .ToArray();
        foreach (var block in reader.Blocks(cancellation).TakeWhile(block => block.TimesSeconds[0] <= to))
        {
            foreach (var frame in block)
            {
                if ((frame.TimeSeconds - origin) / width is >= 0 and var point && point < points)
                {
                    Widen(traces, (int)point, frame.Values[range], frame.States[range]);
                }
            }
        }

        double[] times = [.. Enumerable.Range(0, points).Select(point => Math.Round(origin + ((point + 0.5) * width), 4))];
        return new RecordingTraces(glove.Id, layout.Sensors[sensor].Name, times, traces);
    }

    private static void Widen(ChannelTrace[] traces, int point, ReadOnlySpan<float> values, ReadOnlySpan<SampleState> states)
    {
        for (var channel = 0; channel < traces.Length; channel++)
        {
            if (states[channel] == SampleState.Measured)
            {
                var (trace, value) = (traces[channel], values[channel]);
                trace.Min[point] = Math.Min(trace.Min[point] ?? value, value);
                trace.Max[point] = Math.Max(trace.Max[point] ?? value, value);
            }
        }
    }
}
