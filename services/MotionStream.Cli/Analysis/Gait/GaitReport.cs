using MotionStream.Biomechanics.Gait;
using MotionStream.Cli.Reports;

namespace MotionStream.Cli.Analysis.Gait;

internal static class GaitReport
{
    private static readonly (string Name, Func<StrideEvent, double> Seconds)[] Moments =
    [
        ("Heel off", stride => stride.HeelOff), ("Toe off", stride => stride.ToeOff), ("Mid-swing", stride => stride.MidSwing),
        ("Heel strike", stride => stride.HeelStrike), ("Foot flat", stride => stride.FootFlat),
    ];

    public static Report Of(Visit visit)
    {
        var report = new Report("Gait", visit.Name).Figures(GaitTables.Figures(visit.Summary));
        if (visit.Strides.Count == 0)
        {
            report.Text("No walking was found.");
        }
        else
        {
            GaitTables.Phases(visit.Summary).AddTo(report.Text(GaitScores.Caveat).Section("Phases"))
                .Text(GaitTables.SpreadNote)
                .Charts(
                    PhaseBars(visit.Summary, "Duration of each phase", spread => spread.Centre),
                    PhaseBars(visit.Summary, "Deviation of each phase", spread => spread.Deviation),
                    ByStride(visit, "Stride time", "s", stride => stride.StrideSeconds),
                    ByStride(visit, "Rhythm", "Shorter over longer", stride => stride.Rhythm));
        }

        report.Section("Moments");
        foreach (var (sensor, trace) in visit.Traces)
        {
            var chart = trace.Chart($"Acceleration of {sensor}; drag to zoom", "|a|, g");
            var strides = visit.Strides.FindAll(stride => stride.Sensor == sensor);
            report.Chart(
                Moments.Aggregate(chart, (marked, moment) => trace.Mark(marked, moment.Name, strides.Select(moment.Seconds))));
        }

        return report;
    }

    public static Report OfTrend(IReadOnlyList<Visit> visits)
    {
        var summaries = visits.Select(visit => visit.Summary).ToList();
        var names = summaries.Select((_, index) => $"Visit {index + 1}").ToList();
        var report = new Report("Gait over visits", $"{visits.Count} visits").Text(GaitTrend.Of(summaries).Describe()).Charts(
            Intervals(summaries, "Stride time", "s", summary => summary.StrideSeconds),
            Intervals(summaries, "Tempo", "Strides a second", summary => summary.Tempo),
            new BarChart("Deviation of stride time", "ms", names)
                .Bars("Deviation", summaries.Select(summary => 1000 * summary.StrideSeconds?.Deviation ?? double.NaN)),
            new BarChart("Scores", "1 to 10", names)
                .Bars("Tempo", summaries.Select(summary => summary.TempoScore ?? double.NaN))
                .Bars("Rhythm", summaries.Select(summary => summary.RhythmScore ?? double.NaN)));
        return GaitTables.Visits(visits).AddTo(report).Text(GaitTables.SpreadNote).Text(GaitScores.Caveat);
    }

    private static BarChart PhaseBars(GaitSummary summary, string title, Func<Spread, double> seconds)
    {
        var phases = GaitPhase.All.Take(Moments.Length).ToList();
        return summary.Feet.Aggregate(
            new BarChart(title, "ms", phases.ConvertAll(phase => phase.Title)),
            (chart, foot) => chart.Bars(
                GaitTables.FootName(foot.Side, foot.Sensor),
                phases.Select(
                    phase => foot.Seconds.TryGetValue(phase.Name, out var spread) ? 1000 * seconds(spread) : double.NaN)));
    }

    private static LineChart ByStride(Visit visit, string title, string yTitle, Func<StrideEvent, double?> value) =>
        visit.Strides.OrderBy(stride => stride.Side).GroupBy(stride => GaitTables.FootName(stride.Side, stride.Sensor)).Aggregate(
            new LineChart(title, "Time, s", yTitle),
            (chart, foot) =>
                chart.Points(foot.Key, foot.Select(stride => stride.HeelStrike), foot.Select(it => value(it) ?? double.NaN)));

    private static LineChart Intervals(List<GaitSummary> visits, string title, string yTitle, Func<GaitSummary, Spread?> measure)
    {
        var numbers = visits.Select((_, index) => index + 1.0).ToList();
        IEnumerable<double> Each(Func<Spread, double> value) =>
            visits.Select(visit => measure(visit) is { } it ? value(it) : double.NaN);
        return new LineChart($"{title}, with the interval of 95% of strides", "Visit", yTitle)
            .Band(title, numbers, Each(spread => spread.Low), Each(spread => spread.High))
            .Points(title, numbers, Each(spread => spread.Centre));
    }
}
