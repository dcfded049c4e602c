using MotionStream.Recordings.Timing;
using MotionStream.Recordings.Units;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tables;

/// <summary>What a column of a table holds.</summary>
internal abstract record Column
{
    /// <summary>Of several columns that could serve the same purpose, the one with the lowest rank does.</summary>
    public int Rank { get; init; }
}

internal sealed record IgnoredColumn : Column;

/// <param name="Unit">Null when the header does not state it.</param>
internal sealed record TimeColumn(TimeUnit? Unit) : Column;

internal sealed record CounterColumn : Column;

internal sealed record LabelColumn : Column;

/// <param name="Sensor">Null when the header names none.</param>
internal sealed record AxisColumn(string? Sensor, Axis Axis, StatedUnit Unit) : Column;

internal sealed record ExtraColumn(string Name) : Column;
