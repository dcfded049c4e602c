using System.Globalization;
using MotionStream.Recordings.Units;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tables;

/// <summary>Which column feeds which channel, and which hold the time and the label.</summary>
internal sealed class TableSchema
{
    private const string OnlySensor = "1";

    public TableSchema(TableHeader header, ReadingLog log)
    {
        Header = header;
        var columnOfChannel = new Dictionary<string, int>();
        foreach (var (index, column) in header.Columns.Index().OrderBy(column => column.Item.Rank))
        {
            if (ChannelName(column) is { } name && !columnOfChannel.TryAdd(name, index)
                && header.Columns[columnOfChannel[name]].Rank == column.Rank)
            {
                throw log.Error(
                    $"columns {columnOfChannel[name] + 1} and {index + 1} both hold {name}; "
                    + $"pass --column {index + 1}=ignore, or give it another name");
            }
        }

        Layout = log.Naming(() => Arrange([.. columnOfChannel.Values.Order().Select(index => header.Columns[index])]));
        ChannelColumns = [.. Layout.Channels.Select(channel => columnOfChannel[channel.Name])];
        StampColumn = Best<TimeColumn>() ?? Best<CounterColumn>();
        LabelColumn = Best<LabelColumn>();
    }

    public TableHeader Header { get; }

    public DeviceLayout Layout { get; }

    /// <summary>For each channel of the layout.</summary>
    public int[] ChannelColumns { get; }

    /// <summary>The time, or else a counter.</summary>
    public int? StampColumn { get; }

    public int? LabelColumn { get; }

    public IReadOnlyList<StatedUnit> StatedUnits =>
        [.. ChannelColumns.Select(index => (Header.Columns[index] as AxisColumn)?.Unit ?? default)];

    public IReadOnlyList<string> IgnoredNames =>
    [
        .. Header.Names.Where((name, index) =>
            name.Length > 0 && index != StampColumn && index != LabelColumn && !ChannelColumns.Contains(index)),
    ];

    private static string? ChannelName(Column column) => column switch
    {
        AxisColumn axis => $"{axis.Axis.ShortName()}_{axis.Sensor ?? OnlySensor}",
        ExtraColumn extra => extra.Name,
        _ => null,
    };

    /// <summary>Numbered sensors go in numeric order, named ones in the order of the file.</summary>
    private static DeviceLayout Arrange(Column[] columns)
    {
        var sensors = columns.OfType<AxisColumn>().GroupBy(column => column.Sensor ?? OnlySensor)
            .Select(group => new Sensor(group.Key, group.Aggregate(Axes.None, (axes, column) => axes | column.Axis.AsSet())))
            .OrderBy(sensor => int.TryParse(sensor.Name, CultureInfo.InvariantCulture, out var number) ? number : int.MaxValue);
        return new DeviceLayout([.. sensors], [.. columns.OfType<ExtraColumn>().Select(column => column.Name)]);
    }

    private int? Best<TColumn>() =>
        Header.Columns.Index().Where(column => column.Item is TColumn).OrderBy(column => column.Item.Rank)
            .Select(column => (int?)column.Index).FirstOrDefault();
}
