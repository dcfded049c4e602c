using System.Numerics;
using MathNet.Numerics.LinearAlgebra.Single;
using MotionStream.Recognition.Features;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training;

/// <summary>Chooses the features: drops those that hardly move, and those that others repeat.</summary>
internal sealed class Pruner(Corpus corpus)
{
    // A feature is dropped only when this many other sensors repeat it, so that any two sensors can die.
    private const int Copies = 3;

    // Of the largest variance among the features of its kind.
    private const float LeastVariance = 0.005f;
    private const int MostRows = 4000;

    private readonly DeviceLayout _layout = corpus.Format.Layout;
    private readonly Dictionary<(int, int), (int[][] Features, float[,] Covariance)> _candidates = [];

    public (Reduction Reduction, CorrelationMap Correlations) Reduce(Settings settings)
    {
        var (features, covariance) = Candidates(settings);
        ChannelScaling[] scalings = [.. corpus.Scalings.Select((scaling, channel) => scaling with { Weight = WeightOf(channel, settings) })];
        int[] all = [.. Enumerable.Range(0, features.Length)];
        var correlations = Array.ConvertAll(all, row => Array.ConvertAll(all, column =>
            covariance[row, column] / MathF.Sqrt(covariance[row, row] * covariance[column, column]) is var r && float.IsFinite(r)
                ? MathF.Round(r, 2)
                : 0));

        var weighted = all.Where(feature => scalings[features[feature][0]].Weight > 0).ToList();
        var largest = weighted.Max(feature => covariance[feature, feature]);
        var kept = new List<int>();
        foreach (var feature in weighted.OrderByDescending(feature => covariance[feature, feature]))
        {
            var repeats = kept.Where(other => Math.Abs(correlations[feature][other]) >= settings.PruneAbove).ToList();
            var isStill = covariance[feature, feature] < LeastVariance * largest;
            if (!isStill && !IsCovered(features[feature], repeats.ConvertAll(other => features[other])))
            {
                kept.Add(feature);
            }
        }

        var names = Array.ConvertAll(features, feature => string.Join('+', feature.Select(channel => _layout.Channels[channel].Name)));
        return (
            new Reduction(settings.TimeLevels, settings.SensorLevels, scalings, [.. kept.Order().Select(feature => features[feature])]),
            new CorrelationMap(names, correlations, Array.ConvertAll(all, kept.Contains)));
    }

    /// <summary>A repeat on the feature's own sensor dies only when the feature would have died too, so one of those is enough.</summary>
    private bool IsCovered(int[] feature, List<int[]> repeats)
    {
        var sensors = repeats.ConvertAll(repeat => SensorSets.Of(_layout, repeat));
        return sensors.Contains(SensorSets.Of(_layout, feature)) || sensors.Distinct().Count(set => BitOperations.PopCount(set) > 0) >= Copies;
    }

    private float WeightOf(int channel, Settings settings)
    {
        var larger = Math.Max(settings.Balance, 1 - settings.Balance);
        return _layout.Channels[channel].Axis is { } axis ? (axis.IsGyroscope() ? 1 - settings.Balance : settings.Balance) / larger : 1;
    }

    private (int[][] Features, float[,] Covariance) Candidates(Settings settings)
    {
        var key = (settings.TimeLevels, settings.SensorLevels);
        if (!_candidates.TryGetValue(key, out var candidates))
        {
            int[][] features =
            [
                .. Enumerable.Range(0, _layout.ChannelCount)
                    .GroupBy(index => _layout.Channels[index] is { Axis: { } axis } channel
                        ? (channel.SensorIndex >> settings.SensorLevels, axis)
                        : (-1 - index, default))
                    .Select(group => group.ToArray()),
            ];
            var map = new FeatureMap(new Reduction(settings.TimeLevels, settings.SensorLevels, corpus.Scalings, features));
            _candidates[key] = candidates = (features, Covariance(map, corpus.Takes(settings.TimeLevels)));
        }

        return candidates;
    }

    private static float[,] Covariance(FeatureMap map, Example[] takes)
    {
        var stride = 1 + (takes.Sum(take => take.Motion.Length) / MostRows);
        var rows = new FrameSequence(map.Count);
        foreach (var take in takes)
        {
            for (var row = 0; row < take.Motion.Length; row += stride)
            {
                map.Add(take.Rows[take.Motion.Start + row], rows);
            }
        }

        // A missing value counts as rest, which is zero.
        var table = DenseMatrix.Create(rows.Count, map.Count, (row, feature) =>
            rows.StatesAt(row)[feature] == SampleState.Missing ? 0 : rows.ValuesAt(row)[feature]);
        var means = table.ColumnSums() / rows.Count;
        table.MapIndexedInplace((_, feature, value) => value - means[feature], MathNet.Numerics.LinearAlgebra.Zeros.Include);
        return (table.TransposeThisAndMultiply(table) / rows.Count).ToArray();
    }
}
