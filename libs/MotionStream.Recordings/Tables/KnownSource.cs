using System.Globalization;
using System.Text.RegularExpressions;
using MotionStream.Recordings.Timing;
using MotionStream.Recordings.Units;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tables;

/// <summary>What is known of the device or data set that a table comes from, beyond what the table says.</summary>
/// <param name="Header">With the names that the source abbreviates written out.</param>
internal sealed partial record KnownSource(TableHeader Header, double? RateHertz = null, UnitHabit? Units = null)
{
    private static readonly Dictionary<string, string> HuGaDbSensors = new()
    {
        ["rf"] = "right_foot",
        ["rs"] = "right_shin",
        ["rt"] = "right_thigh",
        ["lf"] = "left_foot",
        ["ls"] = "left_shin",
        ["lt"] = "left_thigh",
    };

    private static readonly string[] HuGaDbActivities =
    [
        "", "walking", "running", "going_up", "going_down", "sitting", "sitting_down", "standing_up", "standing",
        "bicycling", "up_by_elevator", "down_by_elevator", "sitting_in_car",
    ];

    /// <summary>Names for labels that are numbers.</summary>
    private string[] LabelNames { get; init; } = [];

    public static KnownSource Recognise(TableHeader header)
    {
        var source = Identify(header);
        var stated = StatedRate().Match(header.Preamble).Groups["rate"].Value.Replace(',', '.');
        return double.TryParse(stated, CultureInfo.InvariantCulture, out var rate) ? source with { RateHertz = rate } : source;
    }

    public string NameOfLabel(string label) =>
        LabelNames.Length > 0 && double.TryParse(label, CultureInfo.InvariantCulture, out var number) && double.IsInteger(number)
        && number >= 0 && number < LabelNames.Length
            ? LabelNames[(int)number]
            : label;

    private static KnownSource Identify(TableHeader header)
    {
        if (header.Has("acc_rf_x") && header.Has("gyro_lt_z"))
        {
            // 16.4 counts to 1 °/s, and 16,384 to 1 g.
            var units = new UnitHabit("HuGaDB", SensorUnit.Counts(32768 / 16.4f), SensorUnit.Counts(2));
            var columns = header.Columns.Select(column => column switch
            {
                AxisColumn axis => axis with { Sensor = HuGaDbSensors.GetValueOrDefault(axis.Sensor ?? "", axis.Sensor!) },
                ExtraColumn { Name: [_, _, _, '_', var side] } => new ExtraColumn(side is 'r' or 'R' ? "emg_right" : "emg_left"),
                _ => column,
            });
            return new KnownSource(header with { Columns = [.. columns] }, 56.35, units) { LabelNames = HuGaDbActivities };
        }

        if (header.Has("PacketCounter"))
        {
            // Xsens DOT ticks in microseconds; MT Manager, whose notes begin with //, ten thousand times a second.
            if (header.Has("SampleTimeFine") && !header.Preamble.StartsWith("//", StringComparison.Ordinal))
            {
                return new KnownSource(
                    header, null, new("Xsens DOT", SensorUnit.DegreesPerSecond, SensorUnit.MetresPerSecondSquared));
            }

            var columns = header.Columns.Select((column, index) =>
                column is TimeColumn { Rank: > 0 } time
                    && header.Names[index].Equals("SampleTimeFine", StringComparison.OrdinalIgnoreCase)
                    ? time with { Unit = new TimeUnit("ticks of 0.1 ms", 1e4) }
                    : column);
            var units = new UnitHabit("Xsens MT Manager", SensorUnit.RadiansPerSecond, SensorUnit.MetresPerSecondSquared);
            return new KnownSource(
                header with { Columns = [.. columns] }, null, header.Has("Acc_X") || header.Has("FreeAcc_X") ? units : null);
        }

        if (header.Has("gyr_x") && (header.Has("samples") || header.Has("axis")))
        {
            var accelerometer = header.Has("samples") ? SensorUnit.G : SensorUnit.MetresPerSecondSquared;
            return new KnownSource(
                header, null, new(header.Has("samples") ? "mobgap" : "gaitmap", SensorUnit.DegreesPerSecond, accelerometer));
        }

        return new KnownSource(
            header, header.AxisCount == StreamFormat.Glove.Layout.ChannelCount ? StreamFormat.Glove.RateHertz : null);
    }

    [GeneratedRegex(
        @"(?<!cut.?off\s|filter\s)(frequency|rate)[^\p{L}0-9\n]{0,8}(?<rate>[0-9]{1,5}([.,][0-9]{1,6})?)\s*Hz",
        RegexOptions.IgnoreCase)]
    private static partial Regex StatedRate();
}
