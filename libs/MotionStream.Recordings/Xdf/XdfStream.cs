using System.Globalization;
using System.Xml.Linq;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Xdf;

internal enum ValueFormat
{
    Float32,
    Double64,
    Int8,
    Int16,
    Int32,
    Int64,
    String,
}

/// <summary>One stream of an XDF file: its header, and what has been seen of its samples.</summary>
internal sealed class XdfStream
{
    /// <exception cref="FormatException">The header lacks something that is needed to read the samples.</exception>
    public XdfStream(uint id, XElement header)
    {
        (Id, Header) = (id, header);
        Name = (string?)header.Element("name") ?? $"{id}";
        ChannelCount = int.TryParse((string?)header.Element("channel_count"), CultureInfo.InvariantCulture, out var count)
            ? count
            : 0;
        RateHertz = (double?)header.Element("nominal_srate") ?? 0;
        var format = ((string?)header.Element("channel_format"))?.Trim();
        ValueFormat = Enum.GetValues<ValueFormat>().Cast<ValueFormat?>()
            .FirstOrDefault(known => $"{known}".Equals(format, StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException();
        if (ChannelCount is < 1 or > ReadingLimits.Columns)
        {
            throw new FormatException();
        }
    }

    public uint Id { get; }

    public XElement Header { get; }

    public string Name { get; }

    public int ChannelCount { get; }

    /// <summary>Zero for an irregular stream.</summary>
    public double RateHertz { get; }

    public double PeriodSeconds => RateHertz > 0 ? 1 / RateHertz : 0;

    public ValueFormat ValueFormat { get; }

    public int ValueBytes => ValueFormat switch
    {
        ValueFormat.Int8 => 1,
        ValueFormat.Int16 => 2,
        ValueFormat.Float32 or ValueFormat.Int32 => 4,
        _ => 8,
    };

    /// <summary>Null unless MotionStream wrote it from a glove.</summary>
    public StreamFormat? GloveFormat { get; init; }

    public IEnumerable<XElement> Channels => Header.Elements("desc").Elements("channels").Elements("channel");

    public long SampleCount { get; private set; }

    public double FirstSeconds { get; private set; }

    public double LastSeconds { get; private set; }

    public bool HasFooter { get; set; }

    public XElement Footer => new(
        "info",
        new XElement("first_timestamp", FirstSeconds),
        new XElement("last_timestamp", LastSeconds),
        new XElement("sample_count", SampleCount));

    public void Count(double seconds)
    {
        FirstSeconds = SampleCount++ == 0 ? seconds : FirstSeconds;
        LastSeconds = seconds;
    }
}
