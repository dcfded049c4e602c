using MotionStream.Cli.Reports;
using MotionStream.Recognition.Evaluation;

namespace MotionStream.Cli.Evaluation;

/// <summary>One kind of score, as the terminal, the report and <c>--json</c> show it.</summary>
internal sealed record ScoreCard(
    string Heading, IReadOnlyList<(string Label, string Value)> Figures, ConfusionMatrix Confusion, object Json)
{
    public static ScoreCard Of(EventScore score)
    {
        var total = score.Confusion.Total;
        return new ScoreCard(
            $"Continuous: {total.Truths} movements in {score.Seconds:0} s, {total.Found} events, {total.Correct} correct",
            [
                ("F1", Text(score.F1)),
                ("Precision", Text(total.Precision)),
                ("Recall", Text(total.Recall)),
                ("False alarms a minute", Text(score.FalseAlarmsPerMinute, "0.00")),
                ("Median decision delay", Text(score.MedianDelaySeconds, "0.00 s")),
            ],
            score.Confusion,
            new
            {
                Kind = "events",
                Seconds = Round(score.Seconds),
                Movements = total.Truths,
                Events = total.Found,
                total.Correct,
                Precision = Round(total.Precision),
                Recall = Round(total.Recall),
                F1 = Round(score.F1),
                FalseAlarmsPerMinute = Round(score.FalseAlarmsPerMinute),
                MedianDelaySeconds = Round(score.MedianDelaySeconds),
                Confusion = Cells(score.Confusion),
            });
    }

    public static ScoreCard Of(TakeScore score)
    {
        var (takes, known) = (score.ByMovement.Outcomes.Count, score.ByNearest.Outcomes.Count);
        return new ScoreCard(
            $"Whole takes: {takes}{(takes > known ? $", {takes - known} of them of unknown movements" : "")}",
            [
                ("Accuracy", Text(score.Accuracy, "0.0%")),
                ("Accuracy by nearest", Text(score.NearestAccuracy, "0.0%")),
                ("Known takes missed", Text(score.KnownMissed, "0.0%")),
                ("Unknown takes accepted", Text(score.UnknownAccepted, "0.0%")),
            ],
            score.ByMovement,
            new
            {
                Kind = "takes",
                Takes = takes,
                UnknownTakes = takes - known,
                Accuracy = Round(score.Accuracy),
                NearestAccuracy = Round(score.NearestAccuracy),
                KnownMissed = Round(score.KnownMissed),
                UnknownAccepted = Round(score.UnknownAccepted),
                Confusion = Cells(score.ByMovement),
                NearestConfusion = Cells(score.ByNearest),
            });
    }

    public static string Text(double? value, string format = "0.000") => TextTable.Cell(value, format);

    public static double? Round(double? value) => value is { } number ? Math.Round(number, 4) : null;

    private static IEnumerable<object> Cells(ConfusionMatrix confusion) =>
        confusion.Outcomes.Distinct()
            .OrderBy(cell => cell.Truth, StringComparer.Ordinal).ThenBy(cell => cell.Found, StringComparer.Ordinal)
            .Select(cell => new { cell.Truth, cell.Found, Count = confusion[cell.Truth, cell.Found] });
}
