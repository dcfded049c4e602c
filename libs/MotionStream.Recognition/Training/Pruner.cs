using MotionStream.Recognition.Features;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training;

/// <summary>Chooses the features: drops those that hardly move, and those that others repeat.</summary>
internal sealed class Pruner(Corpus corpus)
{
    // Whatever is kept is kept on this many sensors, so that any two can die.
    private const int Copies = 3;

    // Of the largest variance of any feature.
    private const float LeastVariance = 0.005f;

    // Twice a gyroscope's largest offset; but never more than this share of a usual movement.
    private const float StillDegreesPerSecond = 6;
    private const float WidestDeadZone = 0.12f;

    private readonly RowLayout _layout = corpus.Layout;
    private readonly Dictionary<(Wavelet, int), FeatureStatistics> _byLevels = [];

    public (FeaturePlan Plan, CorrelationMap Correlations) Reduce(Settings settings)
    {
        if (!_byLevels.TryGetValue((settings.Wavelet, settings.SensorLevels), out var statistics))
        {
            statistics = new FeatureStatistics(corpus, settings.Wavelet, settings.SensorLevels);
            _byLevels.Add((settings.Wavelet, settings.SensorLevels), statistics);
        }

        var features = statistics.Features;
        ChannelScaling[] scalings =
            [.. corpus.Scalings.Select((scaling, index) => scaling with { Weight = WeightOf(index, settings) })];
        var kept = Choose(statistics, Array.ConvertAll(features, feature => scalings[feature[0]].Weight), settings.PruneAbove);
        var names =
            Array.ConvertAll(features, feature => string.Join('+', feature.Select(index => _layout.Channels[index].Name)));
        int[][] keptFeatures = [.. kept.Order().Select(index => features[index])];
        return (
            new FeaturePlan(settings.Wavelet, settings.SensorLevels, scalings, keptFeatures, DeadZone(settings)),
            new CorrelationMap(names, statistics.Correlations, [.. features.Select((_, index) => kept.Contains(index))]));
    }

    private HashSet<int> Choose(FeatureStatistics statistics, float[] weights, float pruneAbove)
    {
        var sensors = Array.ConvertAll(statistics.Features, feature => _layout.SensorsOf(feature));
        var candidates = Enumerable.Range(0, weights.Length).Where(feature => weights[feature] > 0)
            .OrderByDescending(feature => statistics.Variances[feature])
            .ToList();

        // Correlation is taken over all movements, and misses that one of them shows on a single finger. So each movement first
        // keeps the strongest feature of its best sensors.
        var kept = new HashSet<int>();
        foreach (var energies in statistics.Energies)
        {
            float EnergyOf(int feature) => energies[feature] * weights[feature] * weights[feature];

            var bySensor = candidates.ToLookup(feature => sensors[feature]);
            var witnesses = Witnesses.Among(_layout.Device, [.. bySensor.Select(sensor => (sensor.Key, sensor.Sum(EnergyOf)))]);
            kept.UnionWith(witnesses.Take(Copies).Select(sensor => bySensor[sensor].MaxBy(EnergyOf)));
        }

        foreach (var feature in candidates)
        {
            // A repeat on the feature's own sensor dies only when the feature would have, so one of those is enough.
            var repeats = kept.Where(other => Math.Abs(statistics.Correlations[feature][other]) >= pruneAbove)
                .Select(other => sensors[other])
                .ToHashSet();
            var isStill = statistics.Variances[feature] < LeastVariance * statistics.Variances[candidates[0]];
            if (!isStill && repeats.Count < Copies && !repeats.Contains(sensors[feature]))
            {
                kept.Add(feature);
            }
        }

        return kept;
    }

    /// <summary>
    /// Zero unless gyroscopes of a known scale are matched. Whitening lives on the very differences that it would erase.
    /// </summary>
    private float DeadZone(Settings settings) =>
        corpus.Format.UnitsAssumed || settings.Whiten || settings.Balance == 1
            ? 0
            : _layout.Channels.Zip(corpus.Scalings).Where(channel => channel.First.Kind == ChannelKind.Gyroscope)
                .Select(channel => Math.Min(WidestDeadZone, StillDegreesPerSecond * channel.Second.Scale))
                .FirstOrDefault();

    private float WeightOf(int index, Settings settings)
    {
        var channel = _layout.Channels[index];
        var larger = Math.Max(settings.Balance, 1 - settings.Balance);
        return channel.Kind switch
        {
            ChannelKind.Extra => 1,
            ChannelKind.Gyroscope => (1 - settings.Balance) / larger,
            _ when DependsOnHowTheHandIsHeld(channel) => 0,
            _ => settings.Balance / larger,
        };
    }

    /// <summary>
    /// On a glove these are left to the verifier: the accelerometers, and the thumb's first bone, which lies on its side and so
    /// has no hinge in common with the palm.
    /// </summary>
    private bool DependsOnHowTheHandIsHeld(RowChannel channel) =>
        _layout.Hand is { } hand
        && (channel.Kind == ChannelKind.Accelerometer || channel.Sensor == hand.SensorsOf(Finger.Thumb)[0]);
}
