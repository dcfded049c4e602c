using MathNet.Numerics.Distributions;

namespace MotionStream.Biomechanics.Gait;

/// <summary>What became of the spread of stride times. Recovery shows as narrowing.</summary>
public enum SpreadChange
{
    /// <summary>Fewer than two visits have enough strides.</summary>
    Unknown,
    Narrowing,

    /// <summary>No more change than chance would give.</summary>
    Steady,
    Widening,
}

/// <summary>Tells whether a person's gait is growing steadier from visit to visit.</summary>
public static class GaitTrend
{
    private const int LeastStrides = 10;
    private const double Significance = 0.05;

    // A deviation taken from quartiles is as sure as a standard deviation of this share of the values.
    private const double QuartileEfficiency = 0.37;

    /// <summary>Compares the first visit with the last by a two-sided F test.</summary>
    /// <param name="visits">Oldest first.</param>
    public static SpreadChange Of(IEnumerable<GaitSummary> visits)
    {
        var timed = visits.Select(visit => visit.StrideSeconds).Where(spread => spread?.Count >= LeastStrides).ToList();
        if (timed is not [{ } first, .., { } last])
        {
            return SpreadChange.Unknown;
        }

        // No stride is timed more finely than this, so smaller deviations do not differ.
        const double FinestSeconds = 0.001;
        var ratio = Math.Max(last.Deviation, FinestSeconds) / Math.Max(first.Deviation, FinestSeconds);
        return FisherSnedecor.CDF(Freedom(last), Freedom(first), ratio * ratio) switch
        {
            < Significance / 2 => SpreadChange.Narrowing,
            > 1 - (Significance / 2) => SpreadChange.Widening,
            _ => SpreadChange.Steady,
        };
    }

    public static string Describe(this SpreadChange change) => change switch
    {
        SpreadChange.Narrowing => "Stride times are steadier at the last visit than at the first.",
        SpreadChange.Widening => "Stride times are less steady at the last visit than at the first.",
        SpreadChange.Steady => "The spread of stride times has changed no more than chance would explain.",
        _ => $"A trend needs two visits with at least {LeastStrides} timed strides each.",
    };

    private static double Freedom(Spread spread) => (spread.Count * (spread.IsNormal ? 1 : QuartileEfficiency)) - 1;
}
