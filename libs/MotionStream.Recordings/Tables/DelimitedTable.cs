using MotionStream.Recordings.Text;

namespace MotionStream.Recordings.Tables;

/// <summary>The rows of one file of delimited text.</summary>
internal sealed class DelimitedTable : IRowSource
{
    private readonly LineReader _lines;
    private readonly RowParser _parser;

    /// <param name="unitOfBareAxes">The unit, and so the kind of sensor, of columns that are headed only x, y and z.</param>
    public DelimitedTable(LineReader lines, string? unitOfBareAxes, ReadOptions options, ReadingLog log)
    {
        _lines = lines;
        var decoder = new TextDecoder(options.CodePage, log);
        Origin = KnownSource.Recognise(
            new HeaderFinder(lines, decoder, new ColumnMapping(options, unitOfBareAxes, log), log).Find());
        Schema = new TableSchema(Origin.Header, log);
        _parser = new RowParser(lines, Schema, decoder, log);
    }

    public TableSchema Schema { get; }

    public KnownSource Origin { get; }

    public string Kind
    {
        get
        {
            var delimiter = (char)Schema.Header.Delimiter switch
            {
                ',' => "comma",
                ';' => "semicolon",
                '\t' => "tab",
                '|' => "bar",
                _ => "space",
            };
            string[] numbers = _parser.Numbers.GroupMark == '.' ? ["decimal commas"] : [];
            return string.Join(", ", [$"{delimiter}-separated text", .. numbers, .. _lines.Traits]);
        }
    }

    public bool HasClockTimes => _parser.HasClockTimes;

    public void Fill(RowBuffer rows, int count) => _parser.Fill(rows, count);

    public void Dispose() => _lines.Dispose();
}
