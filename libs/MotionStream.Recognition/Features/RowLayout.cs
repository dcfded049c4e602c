using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Features;

internal enum ChannelKind
{
    Gyroscope,
    Accelerometer,

    /// <summary>A joint's angle in degrees, which is the same however the hand is held.</summary>
    Flexion,
    Extra,
}

/// <summary>One column of a row.</summary>
/// <param name="Sensor">
/// The index of the sensor that it describes: for a joint, the one beyond it. -1 for an extra channel.
/// </param>
/// <param name="Sources">The device's channels that it is computed from, the chief one first.</param>
internal sealed record RowChannel(string Name, ChannelKind Kind, int Sensor, Axis? Axis, int[] Sources);

/// <summary>What a row holds: the device's channels, and then on a glove the flexion of each joint.</summary>
internal sealed class RowLayout
{
    /// <param name="withFlexion">Has an effect only on a glove.</param>
    public RowLayout(DeviceLayout device, bool withFlexion = true)
    {
        Device = device;
        Hand = HandAnatomy.Of(device);
        Joints = withFlexion ? Hand?.Joints ?? [] : [];
        Channels = [.. device.Channels.Select(Measured), .. Joints.Select(Flexion)];
    }

    public DeviceLayout Device { get; }

    /// <summary>Null unless the device is a glove.</summary>
    public HandAnatomy? Hand { get; }

    public IReadOnlyList<HandJoint> Joints { get; }

    public RowChannel[] Channels { get; }

    public int Width => Channels.Length;

    public int[] Where(Func<RowChannel, bool> isWanted) =>
        [.. Enumerable.Range(0, Width).Where(index => isWanted(Channels[index]))];

    public int[] OfKind(ChannelKind kind) => Where(channel => channel.Kind == kind);

    /// <summary>The sensors that these channels describe, one bit each.</summary>
    public uint SensorsOf(IEnumerable<int> channels) =>
        SensorSets.Of(Device, channels.Select(index => Channels[index].Sources[0]));

    /// <summary>The device's channels without which these cannot be computed, in order.</summary>
    public int[] SourcesOf(IEnumerable<int> channels) =>
        [.. channels.SelectMany(index => Channels[index].Sources).Distinct().Order()];

    private static RowChannel Measured(Channel channel, int index)
    {
        var kind = channel.Axis is not { } axis ? ChannelKind.Extra
            : axis.IsGyroscope() ? ChannelKind.Gyroscope
            : ChannelKind.Accelerometer;
        return new RowChannel(channel.Name, kind, channel.SensorIndex, channel.Axis, [index]);
    }

    private RowChannel Flexion(HandJoint joint)
    {
        var sources =
            from sensor in new[] { joint.ChildSensor, joint.ParentSensor }
            from axis in Enum.GetValues<Axis>()
            orderby axis != Axis.Gy
            select Device.IndexOfChannel(sensor, axis);
        return new RowChannel(joint.Name, ChannelKind.Flexion, joint.ChildSensor, null, [.. sources]);
    }
}
