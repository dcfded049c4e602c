namespace MotionStream.Signals.Layouts;

/// <summary>The full scale of 16-bit sensors: the value that 32,768 counts stand for, and at which they clip.</summary>
public readonly record struct SensorRanges(float GyroscopeDegreesPerSecond, float AccelerometerG)
{
    private const float FullScaleCounts = 32768;

    /// <summary>±500 °/s and ±8 g. Counts of an unstated scale are read with these.</summary>
    public static SensorRanges Glove { get; } = new(500, 8);

    public float FullScale(Axis axis) => axis.IsGyroscope() ? GyroscopeDegreesPerSecond : AccelerometerG;

    /// <summary>What one count is worth, in °/s or g.</summary>
    public float UnitsPerCount(Axis axis) => FullScale(axis) / FullScaleCounts;

    /// <summary>What one count is worth on each channel of a layout; extra channels keep their own units.</summary>
    public float[] UnitsPerCount(DeviceLayout layout)
    {
        var ranges = this;
        return [.. layout.Channels.Select(channel => channel.Axis is { } axis ? ranges.UnitsPerCount(axis) : 1)];
    }
}
