using System.CommandLine;
using MotionStream.Cli.Terminal;
using MotionStream.Recordings.Inspection;

namespace MotionStream.Cli.Files;

internal static class InspectCommand
{
    private const int ListedItems = 16;

    public static Command Create(Output output)
    {
        var file = new Argument<string>("FILE") { Description = "A recording of any supported kind." };
        var json = Output.JsonOption();
        var command =
            new Command("inspect", "Shows what was understood of a recording, and what is wrong with it.") { file, json };
        var reading = new ReadingFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            using var reader = reading.Open(parsed, parsed.GetRequiredValue(file));
            var report = InspectionReport.Of(reader, cancellation);
            if (parsed.GetValue(json))
            {
                output.Json(report);
            }
            else
            {
                output.Table(["File", report.File], Rows(report).Where(row => row[1].Length > 0));
            }

            return Task.CompletedTask;
        });
        return command.WithExample("inspect walk.csv --rate 100");
    }

    private static string[][] Rows(InspectionReport report) =>
    [
        ["Format", report.Format],
        ["Sensors", $"{report.Sensors}: {List(report.SensorNames)}"],
        ["Channels", $"{report.Channels}"],
        ["Extra channels", List(report.ExtraChannels)],
        ["Frames", $"{report.Frames}, over {report.Seconds:0.###} s from {report.Start:0.###} s"],
        ["Rate", $"{report.Rate:0.###} Hz; times from {report.Timing}"],
        ["Gyroscope unit", report.Units.Gyroscope ?? ""],
        ["Accelerometer unit", report.Units.Accelerometer ?? ""],
        ["Labels", Tally(report.Labels)],
        ["Ignored columns", List(report.IgnoredColumns)],
        ["Gaps", report.Gaps == 0 ? "none" : $"{report.Gaps}; the longest lasts {report.LongestGap:0.###} s"],
        ["Lost frames", Count(report.FramesLost)],
        ["Breaks over 1 s", Count(report.Breaks)],
        ["Missing samples", Count(report.MissingSamples)],
        ["Unreadable cells", Count(report.UnreadableCells)],
        ["Skipped rows", Count(report.SkippedRows)],
        ["Backward times", Count(report.BackwardTimes)],
        ["Clipped samples", report.Clipped.Count == 0 ? "none" : Tally(report.Clipped)],
        ["Dead channels", report.DeadChannels.Count == 0 ? "none" : List(report.DeadChannels)],
    ];

    private static string Count(long count) => count == 0 ? "none" : $"{count}";

    private static string Tally<T>(IReadOnlyDictionary<string, T> counts) =>
        List([.. counts.Select(count => $"{count.Key} ×{count.Value}")]);

    private static string List(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(ListedItems)) + (items.Count > ListedItems ? $" and {items.Count - ListedItems} more" : "");
}
