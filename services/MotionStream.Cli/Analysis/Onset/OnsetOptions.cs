using System.CommandLine;
using MotionStream.Biomechanics.Onset;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Analysis.Onset;

/// <summary>What <c>analyze onset</c> and <c>fit onset</c> share.</summary>
internal static class OnsetOptions
{
    public static Option<string?> Sensor() => AnalysisOptions.Sensor("Which sensor is on the head, of several.");

    public static Option<double> Tolerance() => new Option<double>("--tolerance")
    {
        Description = "How far from a label's start a firing is right. Default: half the label, "
            + $"from {MarkedStart.LeastToleranceSeconds} to {MarkedStart.MostToleranceSeconds}.",
        HelpName = "SECONDS",
    }.Within(0.001, 2);

    public static double? GetOptional(this ParseResult parsed, Option<double> option) =>
        parsed.GetResult(option) is null ? null : parsed.GetValue(option);

    public static (string Label, string Value)[] Figures(OnsetScore score) => score.Turns == 0
        ? [("Onsets", $"{score.Firings}")]
        :
        [
            ("Onsets", $"{score.Firings}"), ("Marked turns", $"{score.Turns}"), ("TPR", $"{score.TruePositiveRate:0.000}"),
            ("FDR", $"{score.FalseDiscoveryRate:0.000}"), ("Mean delay, ms", TextTable.Cell(1000 * score.DelaySeconds, "0.0")),
        ];
}
