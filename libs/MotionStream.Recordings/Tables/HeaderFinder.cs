using System.Globalization;
using MotionStream.Recordings.Text;
using MotionStream.Recordings.Units;
using MotionStream.Signals;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tables;

/// <summary>Finds the delimiter and the header together: they are the pair that names the most channels.</summary>
internal sealed class HeaderFinder(LineReader lines, TextDecoder decoder, ReadOptions options, ReadingLog log)
{
    private const int RowsThatShowData = 5;

    // Tabs and semicolons come first, because a file that has them may have decimal commas too.
    private readonly Cells[] _splitters = [.. "\t;,| ".Select(delimiter => new Cells((byte)delimiter))];

    /// <summary>Leaves the lines at the first row of data.</summary>
    public TableHeader Find()
    {
        (int Index, Cells Cells, int AxisCount)? best = null;
        (int Index, Cells Cells)? firstData = null;
        for (int index = 0, dataRows = 0; index <= ReadingLimits.LinesAboveHeader && lines.Peek(index) is { } line; index++)
        {
            if (SplitterOfData(line) is { } data)
            {
                firstData = data.FilledCount > (firstData is var (row, cells) ? Texts(row, cells).Length * 2 : 0) ? (index, data) : firstData;
                if (++dataRows >= (best is null ? RowsThatShowData * RowsThatShowData : RowsThatShowData))
                {
                    break;
                }

                continue;
            }

            foreach (var cells in _splitters)
            {
                var axisCount = Texts(index, cells).Count(name => Interpret(name, null) is AxisColumn);
                if (axisCount > (best?.AxisCount ?? 0))
                {
                    (best, dataRows) = ((index, cells, axisCount), 0);
                }
            }
        }

        var header = best is var (headerIndex, splitter, _) ? Headed(headerIndex, splitter)
            : firstData is var (dataIndex, dataSplitter) ? Headless(dataIndex, dataSplitter)
            : throw log.Error(lines.Peek(0) is null ? "is empty" : "holds no table of numbers; it is not a recording that can be read");
        CheckMapping(header);
        return header;
    }

    private static bool IsData(Cells cells)
    {
        var numbers = Enumerable.Range(0, cells.FilledCount).Count(index => default(NumberStyle).TryParse(cells[index], out _));
        return numbers * 2 > Enumerable.Range(0, cells.FilledCount).Count(index => !cells[index].IsEmpty);
    }

    private Cells? SplitterOfData(TextLine line)
    {
        foreach (var cells in _splitters)
        {
            cells.Split(line.Text);
            if (cells.FilledCount > 1 && IsData(cells))
            {
                return cells.FilledCount <= ReadingLimits.Columns ? cells : throw TooWide(line);
            }
        }

        return null;
    }

    private InvalidInputException TooWide(TextLine line) => log.Error($"line {line.Number}: more than {ReadingLimits.Columns} columns");

    private string[] Texts(int index, Cells cells)
    {
        cells.Split(index < 0 ? default : lines.Peek(index)?.Text ?? default);
        return [.. Enumerable.Range(0, cells.FilledCount).Select(cell => cells.Text(cell, decoder))];
    }

    /// <param name="number">The column's place from 1, once it is known that this is the header.</param>
    private Column Interpret(string name, int? number)
    {
        var place = number?.ToString(CultureInfo.InvariantCulture);
        var meaning = options.Columns.FirstOrDefault(pair => pair.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value
            ?? (place is null ? null : options.Columns.GetValueOrDefault(place));
        if (meaning is null)
        {
            return name.Length == 0 && number != 1 ? new IgnoredColumn() : ColumnNames.Parse(name);
        }

        var column = ColumnNames.Parse(meaning) with { Rank = -1 };
        if (column is IgnoredColumn && meaning != "ignore")
        {
            throw log.Error($"--column: '{meaning}' is none of time, counter, label, ignore, extra_NAME, or a channel such as gx_1");
        }

        // The mapping says which axis a column holds, not that it is in our units.
        return column is AxisColumn { Unit.IsRaw: false } axis
            ? axis with { Unit = ColumnNames.Parse($"{axis.Axis} {name[Math.Max(0, name.IndexOfAny(['(', '[']))..]}") is
                AxisColumn { Sensor: null } own ? own.Unit : default(StatedUnit) }
            : column;
    }

    private TableHeader Headed(int index, Cells cells)
    {
        var names = Texts(index, cells);
        if (names.Length > ReadingLimits.Columns)
        {
            throw TooWide(lines.Peek(index)!.Value);
        }

        var below = Texts(index + 1, cells);
        var hasSecondRow = !IsData(cells) && below.Length > 0 && below.All(text => !double.TryParse(text, out _));
        var hasUnitRow = hasSecondRow && below.Any(text => (SensorUnit.ParseGyroscope(text) ?? SensorUnit.ParseAccelerometer(text)) is not null);
        if (hasUnitRow)
        {
            names = [.. names.Select((name, column) =>
                below.ElementAtOrDefault(column)?.Trim('(', ')', '[', ']') is { Length: > 0 } unit ? $"{name} ({unit})" : name)];
        }

        var columns = names.Select((name, column) => Interpret(name, column + 1)).ToArray();
        var repeatsAxes = columns.OfType<AxisColumn>().CountBy(axis => (axis.Sensor, axis.Axis, axis.Rank)).Any(count => count.Value > 1);
        var hasSensorsBelow = repeatsAxes && hasSecondRow && !hasUnitRow;
        if (repeatsAxes && Texts(hasSensorsBelow ? index + 1 : index - 1, cells) is { Length: > 1 } sensors)
        {
            NameSensors(columns, sensors);
        }

        return Finish(index, hasUnitRow || hasSensorsBelow ? 2 : 1, new TableHeader(cells.Delimiter, names, columns, ""));
    }

    /// <summary>From a second header row, in which a merged cell spans the empty ones after it.</summary>
    private static void NameSensors(Column[] columns, string[] sensors)
    {
        string? sensor = null;
        for (var index = 0; index < columns.Length; index++)
        {
            sensor = sensors.ElementAtOrDefault(index) is { Length: > 0 } named ? named.ToLowerInvariant() : sensor;
            columns[index] = columns[index] switch
            {
                AxisColumn { Sensor: null } axis => axis with { Sensor = sensor },

                // pandas writes the names of the two header rows above its index.
                IgnoredColumn { Rank: 0 } when index == 0 => new CounterColumn { Rank = 1 },
                var other => other,
            };
        }
    }

    /// <summary>No line names a channel: the table is a glove's 96 columns, or the user maps its columns by number.</summary>
    private TableHeader Headless(int index, Cells cells)
    {
        var first = Texts(index, cells);
        var width = Enumerable.Range(index, RowsThatShowData).Select(row => Texts(row, cells).Length).Where(length => length > 0)
            .CountBy(length => length).MaxBy(count => (count.Value, count.Key)).Key;
        var leading = width - DeviceLayout.Glove.ChannelCount;
        var names = Enumerable.Range(1, width).Select(number => number.ToString(CultureInfo.InvariantCulture)).ToArray();
        var columns = names.Select((name, column) => Interpret(name, column + 1)).ToArray();
        if (leading is 0 or 1 && !columns.OfType<AxisColumn>().Any())
        {
            var glove = DeviceLayout.Glove;
            columns =
            [
                .. columns[..leading].Select(column => column.Rank < 0 ? column : new CounterColumn()),
                .. glove.Channels.Select(channel => new AxisColumn(glove.Sensors[channel.SensorIndex].Name, channel.Axis!.Value, default)),
            ];
        }

        if (!columns.OfType<AxisColumn>().Any())
        {
            var above = string.Join(", ", Texts(index - 1, cells));
            var seen = above.Length > 0 ? $"no channel is named in the header {ReadingLog.Quote(above)}" : $"{width} columns with no header";
            throw log.Error(
                $"line {lines.Peek(Math.Max(0, index - 1))!.Value.Number}: {seen}; "
                + "say what they hold, by name or number, as in --column 1=time --column 2=ax_1");
        }

        // pandas heads unnamed columns with their numbers.
        var numbered = first.SkipWhile(text => text.Length == 0).ToArray();
        var isNumbered = numbered.Length > 2 && numbered.Index().All(cell => cell.Item == $"{cell.Index}");
        var allNames = Texts(index - 1, cells) is var headers && headers.Length == width ? headers : names;
        columns = [.. columns.Select((column, place) => column is IgnoredColumn ? Interpret(allNames[place], place + 1) : column)];
        return Finish(index, isNumbered ? 1 : 0, new TableHeader(cells.Delimiter, allNames, columns, ""));
    }

    private TableHeader Finish(int index, int headerRows, TableHeader header)
    {
        var preamble = string.Join('\n', Enumerable.Range(0, index).Select(row => decoder.Decode(lines.Peek(row)!.Value.Text.Span)));
        lines.Skip(index + headerRows);
        return header with { Preamble = preamble };
    }

    private void CheckMapping(TableHeader header)
    {
        bool Exists(string key) => header.Has(key) || (int.TryParse(key, out var number) && number >= 1 && number <= header.Names.Count);
        if (options.Columns.Keys.FirstOrDefault(key => !Exists(key)) is { } absent)
        {
            throw log.Error($"--column: there is no column '{absent}' among {ReadingLog.Quote(string.Join(", ", header.Names))}");
        }
    }
}
