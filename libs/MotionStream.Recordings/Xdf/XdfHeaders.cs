using System.Xml;
using System.Xml.Linq;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Xdf;

/// <summary>A labelled take as its marker holds it, in JSON. Its times are on the glove's own axis.</summary>
internal sealed record TakeMarker(string Glove, uint Stream, string Label, double Start, double End);

/// <summary>
/// The XML that describes our files and streams, both ways. What XDF has no place for stands in an element of ours.
/// </summary>
internal static class XdfHeaders
{
    public const string TakesStream = "takes";
    public const string EventsStream = "events";

    /// <summary><c>valid</c> and <c>delay</c>, after the glove's own.</summary>
    public const int AddedChannels = 2;

    private const string Own = "motionstream";
    private const int Version = 1;

    public static XElement OfFile(XdfSession session) => new(
        "info",
        new XElement("version", "1.0"),
        Optional("datetime", session.StartedAt?.ToString("O")),
        new XElement(Own, new XElement("version", Version), Optional("person", session.Person), Optional("note", session.Note)));

    public static XElement OfMarkers(string name) => OfStream(name, "Markers", (1, 0, "string"), new XElement("desc"));

    public static XElement OfGlove(string name, StreamFormat format)
    {
        var layout = format.Layout;
        var channels = layout.Channels.Select(channel => channel.Axis is not { } axis ? Channel(channel.Name, "Extra", null)
            : axis.IsGyroscope() ? Channel(channel.Name, "AngularVelocity", format.UnitsAssumed ? null : "deg/s")
            : Channel(channel.Name, "Acceleration", format.UnitsAssumed ? null : "g"));
        var own = new XElement(
            Own,
            layout.Sensors.Select(
                sensor => new XElement("sensor", Optional("name", sensor.Name), new XElement("axes", (int)sensor.Axes))),
            layout.ExtraChannels.Select(extra => Optional("extra_channel", extra)),
            format.Ranges is null ? null : new XElement("gyroscope_range", format.Ranges.Value.GyroscopeDegreesPerSecond),
            format.Ranges is null ? null : new XElement("accelerometer_range", format.Ranges.Value.AccelerometerG),
            new XElement("units_assumed", format.UnitsAssumed));
        var description = new XElement(
            "desc",
            new XElement("channels", channels, Channel("valid", "Validity", null), Channel("delay", "Delay", "seconds")),
            own);
        return OfStream(name, "IMU", (layout.ChannelCount + AddedChannels, format.RateHertz, "float32"), description);
    }

    /// <exception cref="XmlException">
    /// It is not XML, or it has a document type, whose entities could expand without bound.
    /// </exception>
    public static XElement Parse(ReadOnlyMemory<byte> content)
    {
        var settings = new XmlReaderSettings { MaxCharactersInDocument = ReadingLimits.LineBytes };
        using (var scout = XmlReader.Create(new MemoryStream(content.ToArray()), settings))
        {
            // The text of an element is gathered by recursion, which deep nesting would overflow.
            while (scout.Read())
            {
                _ = scout.Depth < 32 ? 0 : throw new XmlException("nested too deeply");
            }
        }

        using var reader = XmlReader.Create(new MemoryStream(content.ToArray()), settings);
        return XElement.Load(reader);
    }

    /// <summary>Whether the file says that a later release wrote it.</summary>
    public static bool IsFromNewerRelease(XElement file) => (int?)file.Element(Own)?.Element("version") > Version;

    /// <exception cref="FormatException">The header is incomplete, or contradicts itself.</exception>
    /// <exception cref="InvalidInputException">Its layout or rate is not supported.</exception>
    public static XdfStream ToStream(uint id, XElement header)
    {
        var stream = new XdfStream(id, header);
        if (header.Element("desc")?.Element(Own) is not { } own)
        {
            return stream;
        }

        var sensors = own.Elements("sensor")
            .Select(sensor => new Sensor((string?)sensor.Element("name") ?? "", (Axes)((int?)sensor.Element("axes") ?? 0)));
        var layout = new DeviceLayout([.. sensors], [.. own.Elements("extra_channel").Select(extra => extra.Value)]);
        var format = new StreamFormat(layout, stream.RateHertz)
        {
            UnitsAssumed = (bool?)own.Element("units_assumed") ?? false,
            Ranges = ((float?)own.Element("gyroscope_range"), (float?)own.Element("accelerometer_range"))
                is ( > 0 and < float.MaxValue and var gyroscope, > 0 and < float.MaxValue and var accelerometer)
                ? new SensorRanges(gyroscope, accelerometer)
                : null,
        };
        return stream.ChannelCount >= layout.ChannelCount && stream.ValueFormat != ValueFormat.String
            ? new XdfStream(id, header) { GloveFormat = format }
            : throw new FormatException();
    }

    private static XElement OfStream(
        string name, string type, (int Count, double RateHertz, string Format) channels, XElement description) =>
        new(
            "info",
            Optional("name", name),
            new XElement("type", type),
            new XElement("channel_count", channels.Count),
            new XElement("nominal_srate", channels.RateHertz),
            new XElement("channel_format", channels.Format),
            Optional("source_id", $"{Own}:{name}"),
            description);

    private static XElement Channel(string label, string type, string? unit) =>
        new("channel", Optional("label", label), new XElement("type", type), Optional("unit", unit));

    /// <summary>Null without text. XML cannot hold every character, and a user's note must not fail a recording.</summary>
    private static XElement? Optional(string name, string? text) =>
        text is null
            ? null
            : new XElement(
                name, string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value))));
}
