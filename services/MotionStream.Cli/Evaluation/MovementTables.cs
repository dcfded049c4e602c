using MotionStream.Recognition.Evaluation;

namespace MotionStream.Cli.Evaluation;

/// <summary>A confusion matrix as text.</summary>
internal static class MovementTables
{
    public const string Nothing = "(none)";

    public static IReadOnlyList<string> TallyHeaders { get; } =
        ["Movement", "Performed", "Recognised", "Correct", "Precision", "Recall", "F1"];

    public static IEnumerable<string[]> Tallies(ConfusionMatrix confusion) =>
        from movement in confusion.Movements
        let tally = confusion.TallyOf(movement)
        select (string[])
        [
            movement, $"{tally.Truths}", $"{tally.Found}", $"{tally.Correct}",
            ScoreCard.Text(tally.Precision), ScoreCard.Text(tally.Recall), ScoreCard.Text(tally.F1),
        ];

    /// <summary>The matrix's rows, which are also its columns: each movement, and then none.</summary>
    public static IReadOnlyList<string?> Sides(ConfusionMatrix confusion) => [.. confusion.Movements, null];

    /// <summary>The columns go by the numbers of the rows, since their names would not fit a terminal.</summary>
    public static IEnumerable<string> ConfusionHeaders(ConfusionMatrix confusion) =>
        Sides(confusion).Select((movement, index) => movement is null ? Nothing : $"{index + 1}").Prepend("");

    public static IEnumerable<IEnumerable<string>> Confusion(ConfusionMatrix confusion) =>
        Sides(confusion).Select((truth, index) => Sides(confusion)
            .Select(found => confusion[truth, found] is > 0 and var count ? $"{count}" : "·")
            .Prepend(truth is null ? Nothing : $"{index + 1} {truth}"));
}
