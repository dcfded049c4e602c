using MotionStream.Recordings.Text;
using MotionStream.Recordings.Units;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tables;

/// <summary>Finds the delimiter and the header together: they are the pair that names the most channels.</summary>
internal sealed class HeaderFinder(LineReader lines, TextDecoder decoder, ColumnMapping mapping, ReadingLog log)
{
    // Notes above a header may hold numbers too, so it takes more such lines to give up the search than to end it.
    private const int DataLinesBelowHeader = 5;
    private const int DataLinesWithoutHeader = 30;

    // Tabs and semicolons come first, because a file that has them may have decimal commas too.
    private readonly Cells[] _splitters = [.. "\t;,| ".Select(delimiter => new Cells((byte)delimiter))];

    /// <summary>Leaves the lines at the first row of data.</summary>
    public TableHeader Find()
    {
        (int Index, Cells Cells, (int, int) Score)? header = null;
        var data = new List<(int Index, Cells Cells, int Width)>();
        for (var index = 0; index <= ReadingLimits.LinesAboveHeader && lines.Peek(index) is not null; index++)
        {
            if (_splitters.FirstOrDefault(cells => IsData(index, cells)) is { } splitter)
            {
                data.Add((index, splitter, splitter.FilledCount));
                if (data.Count >= (header is null ? DataLinesWithoutHeader : DataLinesBelowHeader))
                {
                    break;
                }

                continue;
            }

            foreach (var cells in _splitters)
            {
                // Split at the wrong delimiter, a whole line can pass for one long name.
                var strayDelimiters = cells.Delimiter == ' ' ? 0 : 1;
                var names = Texts(index, cells).Where(name => name.AsSpan().CountAny(",;\t|") <= strayDelimiters).ToList();
                (int Axes, int Columns) score = (names.Count(mapping.NamesAxis), cells.Delimiter == ' ' ? 0 : names.Count);
                if (score.Axes > 0 && score.CompareTo(header?.Score ?? default) > 0)
                {
                    header = (index, cells, score);
                    data.Clear();
                }
            }
        }

        if (header is { } found)
        {
            return Headed(found.Index, found.Cells);
        }

        var usual = data.GroupBy(row => (row.Cells, row.Width)).MaxBy(rows => (rows.Count(), rows.Key.Width))?.Key
            ?? throw log.Error(
                lines.Peek(0) is null ? "is empty" : "holds no table of numbers, and is no other known kind of recording");
        return Headless(data.First(row => row.Width * 2 > usual.Width).Index, usual.Cells, usual.Width);
    }

    private static bool IsNumber(ReadOnlySpan<byte> cell) => default(NumberStyle).TryParse(cell, out _);

    private static bool IsUnit(string text) =>
        (SensorUnit.ParseGyroscope(text) ?? SensorUnit.ParseAccelerometer(text)) is not null;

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

    private bool IsData(int index, Cells cells)
    {
        Split(index, cells);
        var filled = Enumerable.Range(0, cells.FilledCount).Where(cell => !cells[cell].IsEmpty).ToList();
        return filled.Count > 1 && filled.Count(cell => IsNumber(cells[cell])) * 2 > filled.Count;
    }

    private string[] Texts(int index, Cells cells)
    {
        Split(index, cells);
        return [.. Enumerable.Range(0, cells.FilledCount).Select(cell => cells.Text(cell, decoder))];
    }

    private void Split(int index, Cells cells)
    {
        var line = index < 0 ? null : lines.Peek(index);
        cells.Split(line?.Text ?? default);
        if (cells.FilledCount > ReadingLimits.Columns)
        {
            throw log.Error($"line {line?.Number}: more than {ReadingLimits.Columns} columns");
        }
    }

    private TableHeader Headed(int index, Cells cells)
    {
        var names = Texts(index, cells);
        var below = Texts(index + 1, cells);
        var hasUnitRow = !IsData(index + 1, cells) && below.Any(IsUnit);
        if (hasUnitRow)
        {
            var units = below.Select(unit => unit.Trim('(', ')', '[', ']')).ToArray();
            names =
                [.. names.Select((name, column) => units.ElementAtOrDefault(column) is [_, ..] unit ? $"{name} ({unit})" : name)];
        }

        var columns = mapping.Interpret(names);
        var repeatsAxes = columns.OfType<AxisColumn>().CountBy(axis => (axis.Sensor, axis.Axis, axis.Rank))
            .Any(axis => axis.Value > 1);
        var hasSensorsBelow = repeatsAxes && !hasUnitRow && below.Length > 1 && !IsData(index + 1, cells);
        if (repeatsAxes && Texts(hasSensorsBelow ? index + 1 : index - 1, cells) is { Length: > 1 } sensors)
        {
            NameSensors(columns, sensors);
        }

        return Finish(index, hasUnitRow || hasSensorsBelow ? 2 : 1, new TableHeader(cells.Delimiter, names, columns));
    }

    /// <summary>No line names a channel: the table is a glove's 96 columns, or the user maps its columns by number.</summary>
    private TableHeader Headless(int index, Cells cells, int width)
    {
        var above = Texts(index - 1, cells);
        var hasNames = above.Length >= width;
        var names = hasNames ? above : [.. Enumerable.Range(1, width).Select(number => $"{number}")];
        var columns = mapping.Interpret(names);
        var glove = DeviceLayout.Glove;
        if (width - glove.ChannelCount is (0 or 1) and var leading && !hasNames && !columns.OfType<AxisColumn>().Any())
        {
            var isRaw = Texts(index, cells).Skip(leading).All(text => long.TryParse(text, out _));
            columns =
            [
                .. columns[..leading].Select(column => column.Rank == ColumnMapping.UsersRank ? column : new CounterColumn()),
                .. glove.Channels.Select(channel =>
                    new AxisColumn(glove.Sensors[channel.SensorIndex].Name, channel.Axis!.Value, new StatedUnit(null, isRaw))),
            ];
        }

        if (!columns.OfType<AxisColumn>().Any())
        {
            var quoted = ReadingLog.Quote(string.Join(", ", names));
            var problem = hasNames
                ? $"line {lines.Peek(index - 1)?.Number}: the header {quoted} names no known channel"
                : $"line {lines.Peek(index)?.Number}: {width} columns with no header";
            throw log.Error($"{problem}; say what the columns hold, by name or number, as in --column 1=time --column 2=ax_1");
        }

        // pandas heads unnamed columns with their numbers.
        var first = Texts(index, cells).SkipWhile(text => text.Length == 0).ToArray();
        var isNumbered = first.Length > 2 && first.Index().All(cell => cell.Item == $"{cell.Index}");
        return Finish(index, isNumbered ? 1 : 0, new TableHeader(cells.Delimiter, names, columns));
    }

    private TableHeader Finish(int index, int headerRows, TableHeader header)
    {
        var notes = Enumerable.Range(0, index).Select(row => decoder.Decode(lines.Peek(row)!.Value.Text.Span));
        header = header with { Preamble = string.Join('\n', notes) };
        lines.Skip(index + headerRows);
        return header;
    }
}
