namespace MotionStream.Signals.Layouts;

/// <summary>A set of sensors is a 32-bit word in which bit n stands for the sensor at index n.</summary>
public static class SensorSets
{
    public static uint All(int sensorCount) => (uint)((1UL << sensorCount) - 1);

    /// <summary>The sensors that these channels belong to.</summary>
    public static uint Of(DeviceLayout layout, IEnumerable<int> channels) =>
        channels.Select(channel => layout.Channels[channel].SensorIndex)
            .Where(sensor => sensor >= 0)
            .Aggregate(0u, (set, sensor) => set | (1u << sensor));

    public static bool HasSensor(this uint sensors, int sensorIndex) => ((sensors >> sensorIndex) & 1) != 0;
}
