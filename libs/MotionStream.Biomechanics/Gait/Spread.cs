using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MotionStream.Biomechanics.Gait;

/// <summary>
/// Where some values lie. When a χ² test finds them normal, these are their mean and standard deviation; otherwise their
/// median, and the deviation that their quartiles imply, which the odd strides of a turn do not inflate.
/// </summary>
public sealed record Spread(int Count, bool IsNormal, double Centre, double Deviation)
{
    private const double Significance = 0.05;
    private const int LeastInBin = 5, LeastBins = 4, MostBins = 20;
    private const double DeviationsBetweenQuartiles = 1.349;

    /// <summary>With <see cref="High"/>, the interval that holds 95% of such values.</summary>
    public double Low => Centre - (1.96 * Deviation);

    public double High => Centre + (1.96 * Deviation);

    /// <returns>Null without values.</returns>
    internal static Spread? Of(IEnumerable<double?> values)
    {
        double[] known = [.. values.OfType<double>()];
        if (known.Length == 0)
        {
            return null;
        }

        var (mean, deviation) = known.MeanStandardDeviation();
        return PassesForNormal(known, mean, deviation)
            ? new Spread(known.Length, IsNormal: true, mean, deviation)
            : new Spread(known.Length, IsNormal: false, known.Median(), known.InterquartileRange() / DeviationsBetweenQuartiles);
    }

    /// <summary>Pearson's test on equally likely bins. Too few values to test do not pass.</summary>
    private static bool PassesForNormal(double[] values, double mean, double deviation)
    {
        var bins = Math.Min(values.Length / LeastInBin, MostBins);
        if (bins < LeastBins || deviation == 0)
        {
            return false;
        }

        var counts = new int[bins];
        foreach (var value in values)
        {
            counts[Math.Min(bins - 1, (int)(bins * Normal.CDF(mean, deviation, value)))]++;
        }

        var expected = (double)values.Length / bins;
        var statistic = counts.Sum(count => (count - expected) * (count - expected) / expected);

        // The total, the mean and the deviation each cost a degree of freedom.
        return ChiSquared.CDF(bins - 3, statistic) < 1 - Significance;
    }
}
