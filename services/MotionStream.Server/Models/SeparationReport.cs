using MotionStream.Recognition.Training;

namespace MotionStream.Server.Models;

/// <param name="Rival">The movement whose takes come nearest to it.</param>
/// <param name="Separation">How many times farther those are than its own.</param>
internal sealed record MovementSeparation(string Movement, int Takes, string? Rival, double? Separation)
{
    public bool IsDistinct => Separation is not < MovementReport.LeastSeparation;
}

/// <summary>A stored take that is unlike its fellows.</summary>
internal sealed record OddStoredTake(long Take, string Reason);

/// <summary>What training found out about the takes.</summary>
/// <param name="Accuracy">The share of takes that were nearest to their own movement while left out of training.</param>
internal sealed record SeparationReport(
    double? Accuracy, IReadOnlyList<MovementSeparation> Movements, IReadOnlyList<OddStoredTake> OddTakes)
{
    /// <param name="takeIds">By the names of the takes' recordings.</param>
    public static SeparationReport Of(TrainingReport report, IReadOnlyDictionary<string, long> takeIds) => new(
        Rounded(report.Accuracy),
        [.. report.Movements.Select(each =>
            new MovementSeparation(each.Movement, each.Takes, each.Rival, Rounded(each.Separation)))],
        [.. report.OddTakes.Select(odd => new OddStoredTake(takeIds[odd.Take], odd.Reason))]);

    private static double? Rounded(double? value) =>
        value is { } number && double.IsFinite(number) ? Math.Round(number, 3) : null;
}
