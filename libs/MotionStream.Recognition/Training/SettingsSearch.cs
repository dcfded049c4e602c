using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training;

/// <summary>Tries the values of one setting at a time, and keeps the smallest model that is as good as the best.</summary>
internal sealed class SettingsSearch(Corpus corpus, CancellationToken cancellation)
{
    // Losses this close are the same, as far as a few takes can tell.
    private const double RelativeTolerance = 0.05;
    private const double AbsoluteTolerance = 0.0005;

    private const double WhiteningMargin = 0.08;

    private const float UsualBalance = 0.4f;
    private const float HarmlessOffset = 0.02f;
    private const float UsualPruning = 0.95f;
    private const int UsualPatterns = 2;

    // No |r| reaches the last, so it prunes nothing.
    private static readonly float[] Prunings = [0.8f, 0.9f, 0.95f, 1.01f];
    private static readonly int[] PatternCounts = [1, 2, 3, 4];

    private readonly Pruner _pruner = new(corpus);
    private readonly Dictionary<Settings, Trial> _trials = [];
    private readonly HashSet<int> _leftOut = [];
    private readonly int[] _timeLevels = WaveletLevels.Candidates(corpus);

    /// <summary>The settings that suit most data.</summary>
    /// <remarks>The accelerometers count for less where their offsets would drown a small movement.</remarks>
    public Trial Usual()
    {
        var trials = Balances().Where(balance => balance <= UsualBalance).DefaultIfEmpty(1).OrderDescending()
            .Select(balance => Try(new Settings(_timeLevels[0], 0, balance, UsualPruning, UsualPatterns)));
        return trials.FirstOrDefault(trial => trial.OffsetDistances.Max() <= HarmlessOffset) ?? trials.Last();
    }

    /// <summary>Tries the settings of a trial of all the takes again, without some of them.</summary>
    public Trial Without(IEnumerable<int> takes, Trial trial)
    {
        _leftOut.UnionWith(takes);
        return _leftOut.Count == 0 ? trial : new Trial(corpus, _pruner, trial.Settings, _leftOut, cancellation);
    }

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
        var leastLoss = best.Loss;
        foreach (var (index, (name, variants)) in steps.Index())
        {
            report($"choosing {name}", (double)index / steps.Length);
            var trials = variants(best.Settings).Select(Try).ToList();
            leastLoss = Math.Min(leastLoss, trials.Min(trial => trial.Loss));
            var goodEnough = (leastLoss * (1 + RelativeTolerance)) + AbsoluteTolerance;
            best = trials.Where(trial => trial.Loss <= goodEnough).MinBy(Burden) ?? best;
            if (index == 0 && Whitened(trials) is { } whitened)
            {
                (best, leastLoss) = (whitened, whitened.Loss);
            }
        }

        return best;
    }

    /// <summary>Whitened features suffer more from a dead sensor, so they have to win by a wide margin.</summary>
    private Trial? Whitened(List<Trial> plain)
    {
        var toBeat = plain.Min(trial => trial.Loss) - WhiteningMargin;
        return toBeat <= 0
            ? null
            : plain.Where(trial => trial.Settings.Balance is 0 or 0.5f or 1)
                .Select(trial => Try(trial.Settings with { Whiten = true }))
                .Where(trial => trial.Loss < toBeat)
                .MinBy(trial => trial.Loss);
    }

    /// <summary>Pooled sensors die together, so a model that pools them is as good only when it makes fewer errors.</summary>
    private static (int, double, double) Burden(Trial trial) => (trial.Settings.SensorLevels, trial.Work, trial.Loss);

    private float[] Balances()
    {
        var axes = corpus.Format.Layout.Sensors.Aggregate(Axes.None, (all, sensor) => all | sensor.Axes);
        return (axes & Axes.Accelerometer) == 0 ? [0] : (axes & Axes.Gyroscope) == 0 ? [1] : [0, 0.2f, UsualBalance, 0.5f, 0.7f, 1];
    }

    private Trial Try(Settings settings) =>
        _trials.TryGetValue(settings, out var trial) ? trial : _trials[settings] = new Trial(corpus, _pruner, settings, _leftOut, cancellation);
}
