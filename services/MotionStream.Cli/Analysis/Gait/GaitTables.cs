using MotionStream.Biomechanics.Gait;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;
using static MotionStream.Cli.Reports.TextTable;

namespace MotionStream.Cli.Analysis.Gait;

internal static class GaitTables
{
    public const string SpreadNote =
        "Durations are mean ± standard deviation where a χ² test finds them normal; * marks median and quartiles instead.";

    public static void Print(Output output, Visit visit, bool withStrides)
    {
        if (visit.Strides.Count == 0)
        {
            output.Line("0 strides.");
            return;
        }

        if (withStrides)
        {
            Strides(visit).Print(output);
        }

        Phases(visit.Summary).Print(output);
        output.Line(Line(Figures(visit.Summary)));
        output.Line(SpreadNote);
        output.Line(GaitScores.Caveat);
    }

    public static void PrintTrend(Output output, IReadOnlyList<Visit> visits)
    {
        Visits(visits).Print(output);
        output.Line(GaitTrend.Of(visits.Select(visit => visit.Summary)).Describe());
        output.Line(SpreadNote);
        output.Line(GaitScores.Caveat);
    }

    public static (string Label, string Value)[] Figures(GaitSummary summary) =>
    [
        ("Strides", $"{summary.Strides}"),
        ("Strides a second", Cell(summary.Tempo?.Centre, "0.00")),
        ("Tempo score", Cell(summary.TempoScore, "0.0")),
        ("Rhythm", Cell(summary.Rhythm?.Centre, "0.000")),
        ("Rhythm score", Cell(summary.RhythmScore, "0.0")),
    ];

    public static TextTable Phases(GaitSummary summary)
    {
        var compares = summary.Feet.Count == 2;
        string[] Row(string title, IEnumerable<string> feet, string asymmetry) =>
            compares ? [title, .. feet, asymmetry] : [title, .. feet];
        return new TextTable(
            Row("Phase", summary.Feet.Select(foot => $"{FootName(foot.Side, foot.Sensor)}, ms"), "Asymmetry, %"),
            from phase in GaitPhase.All
            where summary.Feet.Any(foot => foot.Seconds.ContainsKey(phase.Name))
            select Row(
                phase.Title,
                summary.Feet.Select(foot => Milliseconds(foot.Seconds.GetValueOrDefault(phase.Name))),
                summary.AsymmetryPercent.TryGetValue(phase.Name, out var percent) ? $"{percent:+0.0;-0.0;0.0}" : Blank));
    }

    public static TextTable Visits(IReadOnlyList<Visit> visits) => new(
        ["Visit", "File", "Strides", "Stride, ms", "Tempo score", "Rhythm", "Rhythm score", "Step asymmetry, %"],
        visits.Select((visit, index) => new[]
        {
            $"{index + 1}", visit.Name, $"{visit.Summary.Strides}", Milliseconds(visit.Summary.StrideSeconds),
            Cell(visit.Summary.TempoScore, "0.0"), Cell(visit.Summary.Rhythm?.Centre, "0.000"),
            Cell(visit.Summary.RhythmScore, "0.0"),
            visit.Summary.AsymmetryPercent.TryGetValue("step", out var percent) ? $"{percent:+0.0;-0.0;0.0}" : Blank,
        }));

    public static string FootName(Side? side, string sensor) => side?.ToString() ?? $"Sensor {sensor}";

    private static TextTable Strides(Visit visit) => new(
        ["Foot", "Heel off, s", "Toe off, s", "Mid-swing, s", "Heel strike, s", "Foot flat, s", "Stride, s", "Rhythm"],
        visit.Strides.Select(stride => new[]
        {
            FootName(stride.Side, stride.Sensor), $"{stride.HeelOff:0.000}", $"{stride.ToeOff:0.000}", $"{stride.MidSwing:0.000}",
            $"{stride.HeelStrike:0.000}", $"{stride.FootFlat:0.000}",
            Cell(stride.StrideSeconds, "0.000"), Cell(stride.Rhythm, "0.00"),
        }));

    private static string Milliseconds(Spread? seconds) =>
        seconds is null ? Blank : $"{1000 * seconds.Centre:0} ± {1000 * seconds.Deviation:0}{(seconds.IsNormal ? "" : " *")}";
}
