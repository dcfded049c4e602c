using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Server.Live;

/// <param name="Sensor">Null, like the axis, for an extra channel such as EMG.</param>
internal sealed record SignalChannel(string Name, string? Sensor, Axis? Axis);

/// <summary>What the columns of decimated rows are, after the first, which is the time.</summary>
internal sealed record SignalLayout(double RowsPerSecond, IReadOnlyList<SignalChannel> Channels)
{
    public static SignalLayout Of(StreamFormat format, int stride)
    {
        var sensors = format.Layout.Sensors;
        var channels = format.Layout.Channels
            .Select(channel =>
                new SignalChannel(channel.Name, sensors.ElementAtOrDefault(channel.SensorIndex)?.Name, channel.Axis));
        return new SignalLayout(format.RateHertz / stride, [.. channels]);
    }
}
