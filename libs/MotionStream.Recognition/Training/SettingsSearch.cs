using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training;

/// <summary>Tries the values of one setting at a time, and keeps the smallest model that is as good as the best.</summary>
internal sealed class SettingsSearch(Corpus corpus, CancellationToken cancellation)
{
    // Losses this close are the same, as far as a few takes can tell.
    private const double RelativeTolerance = 0.05;
    private const double AbsoluteTolerance = 0.0005;

    private const float UsualBalance = 0.33f;
    private const float UsualPruning = 0.95f;
    private const int UsualPatterns = 2;

    // No |r| reaches the last, so it prunes nothing.
    private static readonly float[] Prunings = [0.8f, 0.9f, 0.95f, 1.01f];
    private static readonly int[] PatternCounts = [1, 2, 3, 4];

    private readonly Pruner _pruner = new(corpus);
    private readonly Dictionary<Settings, Trial> _trials = [];
    private readonly int[] _timeLevels = WaveletLevels.Candidates(corpus);

    /// <summary>The settings that suit most data.</summary>
    public Trial Usual() => Try(new Settings(_timeLevels[0], 0, Balances() is [var only] ? only : UsualBalance, UsualPruning, UsualPatterns));

    /// <param name="report">Told what is being chosen, and how far the search has come, from 0 to 1.</param>
    public Trial Best(Action<string, double> report)
    {
        var best = Usual();
        if (best.TakeCounts.Max() < 2)
        {
            return best;
        }

        var sensorLevels = Enumerable.Range(0, 1 + Math.Min(2, int.Log2(corpus.Format.Layout.Sensors.Count)));
        (string Name, Func<Settings, IEnumerable<Settings>> Variants)[] steps =
        [
            ("the weights of the channels", settings => Balances().Select(balance => settings with { Balance = balance })),
            ("the wavelet levels in time", settings => _timeLevels.Select(levels => settings with { TimeLevels = levels })),
            ("the wavelet levels across sensors", settings => sensorLevels.Select(levels => settings with { SensorLevels = levels })),
            ("the pruning", settings => Prunings.Select(limit => settings with { PruneAbove = limit })),
            ("the number of patterns", settings => PatternCounts.Select(count => settings with { Patterns = count })),
        ];
        foreach (var (index, (name, variants)) in steps.Index())
        {
            report($"choosing {name}", (double)index / steps.Length);
            var trials = variants(best.Settings).Select(Try).ToList();
            var goodEnough = (_trials.Values.Min(trial => trial.Loss) * (1 + RelativeTolerance)) + AbsoluteTolerance;
            best = trials.Where(trial => trial.Loss <= goodEnough).MinBy(trial => (trial.Work, trial.Loss)) ?? best;
        }

        return best;
    }

    private float[] Balances()
    {
        var axes = corpus.Format.Layout.Sensors.Aggregate(Axes.None, (all, sensor) => all | sensor.Axes);
        return (axes & Axes.Accelerometer) == 0 ? [0] : (axes & Axes.Gyroscope) == 0 ? [1] : [0, 0.2f, UsualBalance, 0.5f, 0.67f, 0.8f, 1];
    }

    private Trial Try(Settings settings) =>
        _trials.TryGetValue(settings, out var trial) ? trial : _trials[settings] = new Trial(corpus, _pruner, settings, cancellation);
}
