using MathNet.Numerics.Statistics;

namespace MotionStream.Recognition.Classic;

/// <summary>Step 7: the 95% confidence interval of a mean distance.</summary>
public sealed record DistanceInterval(double Mean, double Low, double High)
{
    internal const double Quantile = 1.96;

    internal bool Contains(double distance) => distance >= Low && distance <= High;

    internal static DistanceInterval Of(IReadOnlyList<double> distances)
    {
        var mean = distances.Mean();
        var reach = Quantile * distances.PopulationStandardDeviation() / Math.Sqrt(distances.Count);
        return new DistanceInterval(mean, mean - reach, mean + reach);
    }
}
