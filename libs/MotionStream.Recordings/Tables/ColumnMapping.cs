using System.Globalization;

namespace MotionStream.Recordings.Tables;

/// <summary>Tells what a column holds: what the user says, or else what its header does.</summary>
/// <param name="unitOfBareAxes">The unit, and so the kind of sensor, of columns that are headed only x, y and z.</param>
internal sealed class ColumnMapping(ReadOptions options, string? unitOfBareAxes, ReadingLog log)
{
    public const int UsersRank = -1;

    /// <summary>By header alone, while it is still open which line is the header.</summary>
    public bool NamesAxis(string name) => Interpret(name, null) is AxisColumn;

    public Column[] Interpret(IReadOnlyList<string> names)
    {
        bool Exists(string key) =>
            names.Contains(key, StringComparer.OrdinalIgnoreCase)
            || (int.TryParse(key, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= names.Count);

        return options.Columns.Keys.FirstOrDefault(key => !Exists(key)) is { } absent
            ? throw log.Error($"--column: there is no column '{absent}' among {ReadingLog.Quote(string.Join(", ", names))}")
            : [.. names.Select((name, index) => Interpret(name, index + 1))];
    }

    private Column Interpret(string name, int? number)
    {
        var meaning = options.Columns.FirstOrDefault(pair => pair.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value
            ?? options.Columns.GetValueOrDefault($"{number}");
        if (meaning is null)
        {
            // Only the first column is an index when it has no name.
            return name.Length == 0 && number != 1 ? new IgnoredColumn()
                : name.ToLowerInvariant() is "x" or "y" or "z" ? ColumnNames.Parse($"{name} ({unitOfBareAxes})")
                : ColumnNames.Parse(name);
        }

        // The mapping says what a column holds; its unit is still the one in its own header, if any.
        Column column = ColumnNames.Parse(meaning) switch
        {
            AxisColumn { Unit.IsRaw: false } axis => axis with { Unit = ColumnNames.UnitIn(name, axis.Axis) },
            TimeColumn { Unit: null } => new TimeColumn(ColumnNames.TimeUnitIn(name)),
            IgnoredColumn when meaning != "ignore" =>
                throw log.Error(
                    $"--column: '{meaning}' is none of time, counter, label, ignore, extra_NAME or a channel like gx_1"),
            var other => other,
        };
        return column with { Rank = UsersRank };
    }
}
