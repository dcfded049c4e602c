using MotionStream.Cli.Reports;
using MotionStream.Recognition.Classic;

namespace MotionStream.Cli.Classic;

/// <summary>The classic method's table of distance intervals and overlaps, for the terminal and for reports.</summary>
internal static class IntervalTable
{
    public static IReadOnlyList<string> Headers { get; } =
        ["Movement", "Takes", "Columns", "Smaller by", "Own takes", "95% interval", "Other takes", "95% interval", "Overlap"];

    public static IEnumerable<string[]> Rows(ClassicModel model) =>
        model.Patterns.Select(pattern => (string[])
        [
            pattern.Movement,
            $"{pattern.Takes}",
            $"{pattern.Kept.Length} of {model.Columns.Count}",
            $"{model.DataReduction(pattern):0.#}×",
            .. Cells(pattern.Own),
            .. Cells(pattern.Others),
            pattern.Overlaps ? "yes" : "no",
        ]);

    public static string Summary(ClassicModel model) =>
        $"{model.Format.Layout.ChannelCount} channels at {model.Format.RateHertz:0.#} Hz became {model.Columns.Count} columns at "
        + $"{model.Format.RateHertz / (1 << model.TimeLevels):0.#} Hz. {model.Patterns.Count(pattern => !pattern.Overlaps)} of "
        + $"{model.Patterns.Count} patterns can be told apart from the other movements.";

    private static string[] Cells(DistanceInterval? interval) =>
        interval is null
            ? [TextTable.Blank, TextTable.Blank]
            : [Text(interval.Mean), $"{Text(interval.Low)} to {Text(interval.High)}"];

    private static string Text(double distance) => distance < 1000 ? $"{distance:0.00}" : $"{distance:0}";
}
