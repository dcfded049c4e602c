using MotionStream.Recognition.Training;
using MotionStream.Signals.Hands;

namespace MotionStream.Server.Models;

/// <param name="Rival">The movement whose takes come nearest to it.</param>
/// <param name="Separation">How many times farther those are than its own. It says nothing about other motion.</param>
/// <param name="Expected">Null in a report of the first release.</param>
internal sealed record ReportedMovement(
    string Movement, int Takes, string? Rival, double? Separation, Expectation? Expected = null)
{
    public bool IsDistinct => Separation is not < MovementReport.LeastSeparation;
}

/// <summary>A stored take that is unlike its fellows.</summary>
internal sealed record OddStoredTake(long Take, string Reason);

/// <summary>What training found out about the takes. A report of the first release has only the first three fields.</summary>
/// <param name="Accuracy">The share of takes that were nearest to their own movement while left out of training.</param>
internal sealed record ModelReport(
    double? Accuracy, IReadOnlyList<ReportedMovement> Movements, IReadOnlyList<OddStoredTake> OddTakes)
{
    public Expectation? Expected { get; init; }

    public double? OtherMotionSeconds { get; init; }

    /// <summary>The hand that it was taught on.</summary>
    public HandSide? Side { get; init; }

    public IReadOnlyList<string> Advice { get; init; } = [];

    /// <param name="takeIds">By the names that training gave the takes.</param>
    /// <param name="omissions">What training was not given, in plain sentences.</param>
    public static ModelReport Of(TrainingResult result, ILookup<string, long> takeIds, IEnumerable<string> omissions)
    {
        var report = result.Report;
        var movements = report.Movements.Select(each =>
            new ReportedMovement(each.Movement, each.Takes, each.Rival, Rounded(each.Separation), Rounded(each.Expected)));
        var oddTakes = report.OddTakes.SelectMany(odd => takeIds[odd.Take], (odd, id) => new OddStoredTake(id, odd.Reason));
        return new ModelReport(Rounded(report.Accuracy), [.. movements], [.. oddTakes])
        {
            Expected = Rounded(report.Expected),
            OtherMotionSeconds = Rounded(report.OtherMotionSeconds),
            Side = result.Model.Side,
            Advice = [.. report.Advice, .. omissions],
        };
    }

    private static Expectation Rounded(Expectation expected) =>
        expected with { Recall = Rounded(expected.Recall), FalseAlarmsPerMinute = Rounded(expected.FalseAlarmsPerMinute) };

    private static double? Rounded(double? value) =>
        value is { } number && double.IsFinite(number) ? Math.Round(number, 3) : null;
}
