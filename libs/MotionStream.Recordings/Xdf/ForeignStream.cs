using MotionStream.Recordings.Tables;
using MotionStream.Recordings.Timing;

namespace MotionStream.Recordings.Xdf;

/// <summary>A stream that another program recorded, read like a table whose headers are its channels' labels and units.</summary>
internal sealed class ForeignStream : IRowSource
{
    private readonly ChunkReader _chunks;
    private readonly XdfStream _stream;
    private double _lastSeconds;
    private long _sampleNumber;

    public ForeignStream(Func<ChunkReader> open, XdfStream stream, ReadOptions options, ReadingLog log)
    {
        var names = NamesOf(stream);
        var columns = new ColumnMapping(options, null, log).Interpret(names);
        if (!columns.OfType<AxisColumn>().Any())
        {
            throw log.Error(
                $"the stream {ReadingLog.Quote(stream.Name)} names no known channel; "
                + "say what its channels hold, as in --column 1=ax_1");
        }

        var channels = columns.Select(column => column is AxisColumn or ExtraColumn ? column : new IgnoredColumn());
        Origin = new KnownSource(
            new TableHeader(0, [.. names, "time stamp"], [.. channels, new TimeColumn(TimeUnit.Seconds)]),
            stream.RateHertz > 0 ? stream.RateHertz : null);
        Schema = new TableSchema(Origin.Header, log);
        (_chunks, _stream) = (open(), stream);
        log.RowWord = "sample";
    }

    public TableSchema Schema { get; }

    public KnownSource Origin { get; }

    public required string Kind { get; init; }

    public bool HasClockTimes => false;

    public static bool NamesAxes(XdfStream stream) => NamesOf(stream).Any(name => ColumnNames.Parse(name) is AxisColumn);

    public void Fill(RowBuffer rows, int count)
    {
        while (rows.Count < count && _chunks.MoveNext())
        {
            if (_chunks.Tag == ChunkTag.Samples && _chunks.Stream == _stream.Id)
            {
                var samples = new SampleCursor(_chunks.Content.Span, _stream, _lastSeconds);
                while (samples.MoveNext())
                {
                    var row = rows.Add(_lastSeconds = samples.Seconds, ++_sampleNumber, "");
                    samples.CopyTo(Schema.ChannelColumns, rows.Samples.ValuesAt(row), rows.Samples.StatesAt(row));
                }
            }
        }
    }

    public void Dispose() => _chunks.Dispose();

    private static string[] NamesOf(XdfStream stream)
    {
        var names = stream.Channels
            .Select(channel => $"{(string?)channel.Element("label")} ({(string?)channel.Element("unit")})").ToList();
        return
        [
            .. Enumerable.Range(0, stream.ChannelCount)
                .Select(index => names.ElementAtOrDefault(index)?.Replace(" ()", "") is [_, ..] name ? name : $"{index + 1}"),
        ];
    }
}
