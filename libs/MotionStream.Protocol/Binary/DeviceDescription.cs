using System.Text;
using System.Text.Unicode;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>
/// The format that a datagram of frames declares, kept beside its bytes so that the next is compared without parsing.
/// </summary>
public sealed class DeviceDescription
{
    private const byte NamesExtension = 1;
    private const int MaximumNamesBytes = 640;
    private const char NameSeparator = '\n';

    // A lab's gloves are mostly alike, and hundreds of them can join at once.
    private static DeviceDescription? _latest;

    private readonly byte[] _description;
    private readonly byte[] _names;

    private DeviceDescription(StreamFormat format, ReadOnlySpan<byte> description, ReadOnlySpan<byte> names)
    {
        Format = format;
        _description = description.ToArray();
        _names = names.ToArray();
    }

    public StreamFormat Format { get; }

    /// <summary>Null when the names do not fit the sensors.</summary>
    public static DeviceDescription? Read(Datagram datagram) =>
        _latest is { } latest && latest.Describes(datagram) ? latest : _latest = Parse(datagram);

    public bool Describes(Datagram datagram) =>
        new FramesBody(datagram.Body).Description.SequenceEqual(_description)
        && datagram.FindExtension(NamesExtension, out var names) && names.SequenceEqual(_names);

    /// <summary>Writes the fields of a body from its rate to its axes.</summary>
    internal static void Write(StreamFormat format, Span<byte> body)
    {
        var ranges = format.Ranges ?? default;
        WriteUInt32LittleEndian(body[FramesBody.Offset.Rate..], (uint)Math.Round(format.RateHertz * 1e6));
        WriteSingleLittleEndian(body[FramesBody.Offset.GyroscopeRange..], ranges.GyroscopeDegreesPerSecond);
        WriteSingleLittleEndian(body[FramesBody.Offset.AccelerometerRange..], ranges.AccelerometerG);
        body[FramesBody.Offset.Flags] = format.UnitsAssumed ? FramesBody.UnitsAssumedFlag : default;
        body[FramesBody.Offset.ExtraChannelCount] = (byte)format.Layout.ExtraChannels.Count;
        body[FramesBody.Offset.SensorCount] = (byte)format.Layout.Sensors.Count;
        foreach (var (index, sensor) in format.Layout.Sensors.Index())
        {
            body[FramesBody.Offset.Axes + index] = (byte)sensor.Axes;
        }
    }

    /// <summary>The extension that carries a layout's names; nothing when they are the default ones.</summary>
    internal static byte[] Extensions(DeviceLayout layout)
    {
        string[] names = [.. layout.Sensors.Select(sensor => sensor.Name), .. layout.ExtraChannels];
        if (names.SequenceEqual(DefaultNames(layout.Sensors.Count, layout.ExtraChannels.Count)))
        {
            return [];
        }

        var content = Encoding.UTF8.GetBytes(string.Join(NameSeparator, names));
        return content.Length > MaximumNamesBytes
            ? throw new InvalidInputException(
                $"the sensors' names take {content.Length} bytes; at most {MaximumNamesBytes} can be sent")
            : [NamesExtension, (byte)content.Length, (byte)(content.Length >> 8), .. content];
    }

    private static DeviceDescription? Parse(Datagram datagram)
    {
        var body = new FramesBody(datagram.Body);
        datagram.FindExtension(NamesExtension, out var nameBytes);
        var axes = body.AxesOfSensors.ToArray();
        var names = nameBytes.IsEmpty
            ? DefaultNames(axes.Length, body.ExtraChannelCount)
            : Encoding.UTF8.GetString(nameBytes).Split(NameSeparator);
        if (!Utf8.IsValid(nameBytes) || names.Length != axes.Length + body.ExtraChannelCount)
        {
            return null;
        }

        try
        {
            var layout =
                new DeviceLayout([.. axes.Zip(names, (mask, name) => new Sensor(name, (Axes)mask))], names[axes.Length..]);

            // Hundreds of gloves can share one layout.
            var format = new StreamFormat(layout.Equals(DeviceLayout.Glove) ? DeviceLayout.Glove : layout, body.RateHertz)
            {
                Ranges = body.Ranges == default ? null : body.Ranges,
                UnitsAssumed = body.UnitsAssumed,
            };
            return new DeviceDescription(format, body.Description, nameBytes);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static string[] DefaultNames(int sensorCount, int extraChannelCount) =>
    [
        .. Enumerable.Range(1, sensorCount).Select(number => $"{number}"),
        .. Enumerable.Range(1, extraChannelCount).Select(number => $"extra_{number}"),
    ];
}
