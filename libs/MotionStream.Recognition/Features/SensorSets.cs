using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Features;

internal static class SensorSets
{
    /// <summary>The sensors that these channels belong to, one bit each.</summary>
    public static uint Of(DeviceLayout layout, IEnumerable<int> channels) =>
        channels.Select(channel => layout.Channels[channel].SensorIndex)
            .Where(sensor => sensor >= 0)
            .Aggregate(0u, (set, sensor) => set | (1u << sensor));
}
