using System.Text;
using MotionStream.Recordings.Text;
using MotionStream.Recordings.Timing;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tables;

/// <summary>Turns the lines below a header into rows, and warns of each cell or line that it cannot trust.</summary>
internal sealed class RowParser
{
    private const int LinesThatShowStyle = 50;
    private const int LinesOfOneCell = 8;

    private readonly LineReader _lines;
    private readonly TableSchema _schema;
    private readonly TextDecoder _decoder;
    private readonly ReadingLog _log;
    private readonly Cells _cells;
    private readonly StampParser _stamps;
    private readonly int _neededCells;
    private readonly int _usualCells;
    private readonly int _mostCells;
    private byte[] _labelBytes = [];
    private string _label = "";

    public RowParser(LineReader lines, TableSchema schema, TextDecoder decoder, ReadingLog log)
    {
        (_lines, _schema, _decoder, _log) = (lines, schema, decoder, log);
        _cells = new Cells(schema.Header.Delimiter);
        var numeric = schema.ChannelColumns.Append(schema.StampColumn ?? 0).ToArray();
        var sample = Enumerable.Range(0, LinesThatShowStyle).Select(lines.Peek).OfType<TextLine>().Select(SplitToText).ToList();
        Numbers = NumberStyle.Detect(sample.SelectMany(row => numeric.Select(column => row.ElementAtOrDefault(column) ?? "")));
        _stamps = new StampParser(Numbers, schema.StampColumn is { } stamp && schema.Header.Columns[stamp] is CounterColumn);
        _neededCells = numeric.Max() + 1;
        _usualCells = sample.Count > 2 ? sample.Select(row => row.Length).Order().ElementAt(sample.Count / 10) : 0;
        _mostCells = schema.Header.Names.Count;
    }

    public NumberStyle Numbers { get; }

    public bool HasClockTimes => _stamps.IsClock == true;

    /// <summary>Reads until the buffer has so many rows, or the file ends.</summary>
    public void Fill(RowBuffer rows, int count)
    {
        while (rows.Count < count && _lines.Read() is { } line)
        {
            _cells.Split(line.Text);
            if (_cells.HasOpenQuote)
            {
                _cells.Split(JoinQuotedLines(line));
            }

            if (_cells.FilledCount > 0 && line.Text.Span is not ([(byte)'#', not (byte)'N', ..] or [(byte)'/', (byte)'/', ..]))
            {
                Add(line, rows);
            }
        }
    }

    private string[] SplitToText(TextLine line)
    {
        _cells.Split(line.Text);
        return [.. Enumerable.Range(0, _cells.Count).Select(index => Encoding.UTF8.GetString(_cells[index]))];
    }

    /// <summary>A spreadsheet cell may hold line breaks; a quote that nothing soon closes is only a stray character.</summary>
    private byte[] JoinQuotedLines(TextLine line)
    {
        var alone = line.Text.ToArray();
        var joined = alone;
        for (var index = 0; index < LinesOfOneCell && _lines.Peek(index) is { } next; index++)
        {
            joined = [.. joined, (byte)' ', .. next.Text.Span];
            _cells.Split(joined);
            if (!_cells.HasOpenQuote && _cells.FilledCount <= _mostCells)
            {
                _lines.Skip(index + 1);
                return joined;
            }
        }

        return alone;
    }

    private void Add(TextLine line, RowBuffer rows)
    {
        var stamp = 0.0;
        if (!line.IsTerminated && _cells.Count < Math.Max(_neededCells, _usualCells))
        {
            Skip(line, "the last line is cut short");
        }
        else if (_cells.Count < _neededCells || _cells.FilledCount > _mostCells)
        {
            // There is no telling which of the cells have moved.
            Skip(line, $"{_cells.FilledCount} cells where the table has {_mostCells} columns");
            if (_schema.StampColumn is null && HasSample())
            {
                rows.Add(stamp, line.Number, _label);
            }
        }
        else if (_schema.StampColumn is { } column && !_stamps.TryParse(_cells[column], out stamp))
        {
            Skip(line, $"{ReadingLog.Quote(_cells.Text(column, _decoder))} in column {NameOf(column)} is no time or count");
        }
        else if (_schema.StampColumn is null && !HasSample())
        {
            Skip(line, "no numbers");
        }
        else
        {
            var row = rows.Add(stamp, line.Number, ReadLabel(line));
            ReadSamples(line, rows.Samples.ValuesAt(row), rows.Samples.StatesAt(row));
        }
    }

    private bool HasSample() => _schema.ChannelColumns.Any(column => Numbers.TryParse(_cells[column], out _));

    private void ReadSamples(TextLine line, Span<float> values, Span<SampleState> states)
    {
        var (columns, numbers) = (_schema.ChannelColumns, Numbers);
        for (var channel = 0; channel < columns.Length; channel++)
        {
            var cell = _cells[columns[channel]];
            if (numbers.TryParse(cell, out var value) && Math.Abs(value) <= ReadingLimits.SampleMagnitude)
            {
                values[channel] = (float)value;
                states[channel] = SampleState.Measured;
            }
            else if (!cell.IsEmpty)
            {
                var text = ReadingLog.Quote(Encoding.UTF8.GetString(cell));
                _log.Warn(
                    FileFault.UnreadableCell,
                    $"line {line.Number}: {text} in column {NameOf(columns[channel])} is no reading; the sample is missing");
            }
        }
    }

    private string ReadLabel(TextLine line)
    {
        if (_schema.LabelColumn is { } column && !_cells[column].SequenceEqual(_labelBytes))
        {
            _labelBytes = _cells[column].ToArray();
            _label = SpreadsheetText.Unescape(_cells.Text(column, _decoder));
            if (_label.Length > ReadingLimits.LabelLength)
            {
                throw _log.Error($"line {line.Number}: a label has at most {ReadingLimits.LabelLength} characters");
            }
        }

        return _label;
    }

    private string NameOf(int column) => _schema.Header.Names[column] is { Length: > 0 } name ? name : $"{column + 1}";

    private void Skip(TextLine line, string cause) =>
        _log.Warn(FileFault.SkippedRow, $"line {line.Number}: {cause}; the row is left out");
}
