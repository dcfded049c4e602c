using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace MotionStream.Recognition.Classic;

/// <summary>Steps 4 and 8: a movement's takes stretched to the longest, their average, and their corridor.</summary>
internal sealed class PatternAveraging
{
    private readonly float[][][] _takes;
    private readonly int _rowCount;

    /// <param name="takes">Each by column, then row.</param>
    public PatternAveraging(IReadOnlyList<float[][]> takes)
    {
        _rowCount = takes.Max(take => take[0].Length);
        _takes = [.. takes.Select(take => take.Select(column => Series.Stretch(column, _rowCount)).ToArray())];
    }

    public float[][] Average(Averaging averaging) => averaging switch
    {
        Averaging.Weighted => WeightedMean(),
        Averaging.Median => AtEachPoint(_ => Statistics.Median),
        Averaging.Geometric => AtEachPoint(GeometricMean),
        _ => AtEachPoint(_ => Statistics.Mean),
    };

    /// <summary>How far the 95% corridor reaches to either side of the average.</summary>
    public float[][] HalfWidth() => AtEachPoint(_ => values => DistanceInterval.Quantile * values.PopulationStandardDeviation());

    private float[][] WeightedMean()
    {
        var mean = Average(Averaging.Mean);
        var squaredDistances = _takes
            .Select(take => take.Zip(mean, (column, centre) => Math.Pow(TensorPrimitives.Distance(column, centre), 2)).Sum());
        var weights = squaredDistances.Select(squared => 1 / Math.Max(squared, 1e-12)).ToArray();
        var total = weights.Sum();
        return AtEachPoint(_ => values => TensorPrimitives.Dot<double>(values, weights) / total);
    }

    private Func<double[], double> GeometricMean(int column)
    {
        double least = _takes.Min(take => take[column].Min()), most = _takes.Max(take => take[column].Max());
        var lift = least > 0 ? 0 : Math.Max(most - least, 1) - least;
        return values => values.Select(value => value + lift).GeometricMean() - lift;
    }

    /// <param name="statisticOf">For a column, what to make of the takes' values at one of its points.</param>
    private float[][] AtEachPoint(Func<int, Func<double[], double>> statisticOf) =>
    [
        .. Enumerable.Range(0, _takes[0].Length).Select(column =>
        {
            var statistic = statisticOf(column);
            return Enumerable.Range(0, _rowCount)
                .Select(row => (float)statistic(Array.ConvertAll(_takes, take => (double)take[column][row])))
                .ToArray();
        }),
    ];
}
