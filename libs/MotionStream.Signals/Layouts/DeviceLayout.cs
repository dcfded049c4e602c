using System.Text.Json.Serialization;

namespace MotionStream.Signals.Layouts;

/// <summary>A named inertial sensor and the axes that it has.</summary>
public sealed record Sensor(string Name, Axes Axes = Axes.All);

/// <summary>One column of a frame.</summary>
/// <param name="Name"><c>gx_1</c> for an axis of a sensor; an extra channel's own name.</param>
/// <param name="SensorIndex">The sensor's place in the layout, or -1 for an extra channel.</param>
/// <param name="Axis">Null for an extra channel.</param>
public sealed record Channel(string Name, int SensorIndex, Axis? Axis);

/// <summary>
/// What a device measures. A frame holds the axes of each sensor in turn, absent axes left out, and then the extra channels.
/// </summary>
public sealed class DeviceLayout : IEquatable<DeviceLayout>
{
    public const int MaximumSensors = 32;
    public const int MaximumExtraChannels = 16;
    public const int MaximumNameLength = 32;

    private readonly int[] _firstChannelOfSensor;
    private readonly Dictionary<string, int> _channelIndexByName = new(StringComparer.Ordinal);

    /// <exception cref="InvalidInputException">A limit is exceeded, or a name is empty or used twice.</exception>
    public DeviceLayout(IReadOnlyList<Sensor> sensors, IReadOnlyList<string>? extraChannels = null)
    {
        Sensors = [.. sensors];
        ExtraChannels = [.. extraChannels ?? []];
        Validate();

        var channels = new List<Channel>();
        _firstChannelOfSensor = new int[Sensors.Count + 1];
        foreach (var (index, sensor) in Sensors.Index())
        {
            channels.AddRange(
                from axis in Enum.GetValues<Axis>()
                where sensor.Axes.Contains(axis)
                select new Channel($"{axis.ShortName()}_{sensor.Name}", index, axis));
            _firstChannelOfSensor[index + 1] = channels.Count;
        }

        channels.AddRange(ExtraChannels.Select(name => new Channel(name, -1, null)));
        Channels = channels;
        foreach (var (index, channel) in channels.Index())
        {
            if (!_channelIndexByName.TryAdd(channel.Name, index))
            {
                throw new InvalidInputException($"the channel name '{channel.Name}' is used twice");
            }
        }
    }

    /// <summary>The 16-sensor glove; <see cref="GloveAnatomy"/> says where each sensor sits.</summary>
    public static DeviceLayout Glove { get; } = Numbered(16);

    public IReadOnlyList<Sensor> Sensors { get; }

    /// <summary>Channels that belong to no inertial sensor, such as EMG, in the device's own units.</summary>
    public IReadOnlyList<string> ExtraChannels { get; }

    [JsonIgnore]
    public IReadOnlyList<Channel> Channels { get; }

    [JsonIgnore]
    public int ChannelCount => Channels.Count;

    /// <summary>Sensors named 1, 2, 3 and so on, all with the same axes.</summary>
    public static DeviceLayout Numbered(int sensorCount, Axes axes = Axes.All) =>
        new([.. Enumerable.Range(1, sensorCount).Select(number => new Sensor($"{number}", axes))]);

    /// <summary>Where a sensor's axes lie in a frame.</summary>
    public Range ChannelsOf(int sensorIndex) => _firstChannelOfSensor[sensorIndex].._firstChannelOfSensor[sensorIndex + 1];

    /// <summary>The channel's place in a frame, or -1.</summary>
    public int IndexOfChannel(string name) => _channelIndexByName.GetValueOrDefault(name, -1);

    /// <summary>The place in a frame of one axis of a sensor, or -1 when the sensor lacks it.</summary>
    public int IndexOfChannel(int sensorIndex, Axis axis) => IndexOfChannel($"{axis.ShortName()}_{Sensors[sensorIndex].Name}");

    /// <summary>The sensor's place in the layout, or -1.</summary>
    public int IndexOfSensor(string name) => Sensors.Select(sensor => sensor.Name).ToList().IndexOf(name);

    public bool Equals(DeviceLayout? other) =>
        ReferenceEquals(this, other)
        || (other is not null && Sensors.SequenceEqual(other.Sensors) && ExtraChannels.SequenceEqual(other.ExtraChannels));

    public override bool Equals(object? obj) => Equals(obj as DeviceLayout);

    public override int GetHashCode() => HashCode.Combine(Sensors[0], ChannelCount);

    private void Validate()
    {
        if (Sensors.Count is < 1 or > MaximumSensors)
        {
            throw new InvalidInputException($"a device has 1 to {MaximumSensors} sensors, not {Sensors.Count}");
        }

        if (ExtraChannels.Count > MaximumExtraChannels)
        {
            throw new InvalidInputException(
                $"a device has at most {MaximumExtraChannels} extra channels, not {ExtraChannels.Count}");
        }

        if (Sensors.Any(sensor => sensor is null || sensor.Axes is Axes.None or > Axes.All))
        {
            throw new InvalidInputException("every sensor needs one or more of the axes gx, gy, gz, ax, ay, az");
        }

        var names = Sensors.Select(sensor => sensor.Name).Concat(ExtraChannels);
        if (names.Any(name => string.IsNullOrWhiteSpace(name) || name.Length > MaximumNameLength || name.Any(char.IsControl)))
        {
            throw new InvalidInputException($"a sensor or channel name has 1 to {MaximumNameLength} printable characters");
        }

        if (Sensors.CountBy(sensor => sensor.Name).FirstOrDefault(group => group.Value > 1).Key is { } repeated)
        {
            throw new InvalidInputException($"the sensor name '{repeated}' is used twice");
        }
    }
}
