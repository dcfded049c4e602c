using MathNet.Numerics.Statistics;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Starts from the settings that suit most data, and tries the values of one at a time. A few takes favour some value by mere
/// chance, so a setting changes only for a model that is clearly better, or smaller and as good.
/// </summary>
internal sealed class SettingsSearch(Corpus corpus, CancellationToken cancellation)
{
    // Clearly better is by this many standard errors over the takes, and by a margin that is worth having.
    private const double StandardErrors = 2;
    private const double Margin = 0.002;
    private const double WideMargin = 0.02;

    // Whitened features suffer more from a dead sensor.
    private const double WhiteningMargin = 0.08;

    // As good is within this.
    private const double Tolerance = 0.0005;

    private const double FewErrors = 0.08;
    private const float UsualBalance = 0.4f;
    private const float UsualPruning = 0.95f;
    private const int UsualPatterns = 3;
    private const float HarmlessOffset = 0.02f;

    // No |r| reaches the last, so it prunes nothing.
    private static readonly float[] Prunings = [0.8f, 0.9f, 0.95f, 1.01f];
    private static readonly int[] PatternCounts = [1, 2, 3, 5];

    private readonly Pruner _pruner = new(corpus);
    private readonly Dictionary<Settings, Trial> _trials = [];
    private readonly int[] _timeLevels = WaveletLevels.Candidates(corpus);

    /// <summary>The usual settings, with one pattern for each movement unless that leaves errors.</summary>
    public Trial Quick() => Usual(patterns: 1) is var single && single.Loss < FewErrors ? single : Usual(UsualPatterns);

    /// <param name="report">Told what is being chosen, and how far the search has come, from 0 to 1.</param>
    public Trial Best(Action<string, double> report)
    {
        var best = Usual(UsualPatterns);
        if (best.TakeCounts.Max() < 2)
        {
            return best;
        }

        report("choosing the weights of the channels", 0);
        best = Improve(best, Balances().Select(balance => best.Settings with { Balance = balance }), WideMargin);
        best = Improve(best, Balances().Where(balance => balance is 0 or 0.5f or 1).Select(Whitened), WhiteningMargin);

        report("choosing the wavelet levels in time", 0.4);
        best = ImproveOrShrink(best, _timeLevels.Select(levels => best.Settings with { TimeLevels = levels }));

        // Pooled sensors die together, so being smaller is not enough here.
        report("choosing the wavelet levels across sensors", 0.55);
        var sensorLevels = Enumerable.Range(0, 1 + Math.Min(2, int.Log2(corpus.Format.Layout.Sensors.Count)));
        best = Improve(best, sensorLevels.Select(levels => best.Settings with { SensorLevels = levels }), WideMargin);

        report("choosing the pruning", 0.7);
        best = ImproveOrShrink(best, Prunings.Select(limit => best.Settings with { PruneAbove = limit }));

        report("choosing the number of patterns", 0.85);
        return ImproveOrShrink(best, PatternCounts.Select(count => best.Settings with { Patterns = count }));

        Settings Whitened(float balance) => best.Settings with { Balance = balance, Whiten = true };
    }

    /// <summary>Tries the settings of a trial again, without some of its takes.</summary>
    public Trial Without(IReadOnlySet<int> takes, Trial trial) =>
        takes.Count == 0 ? trial : new Trial(corpus, _pruner, trial.Settings, takes, cancellation);

    private static bool IsClearlyBetter(Trial trial, Trial current, double margin)
    {
        var (gain, deviation) = current.Losses.Zip(trial.Losses, (before, after) => before - after).MeanStandardDeviation();
        return gain > margin && gain > StandardErrors * deviation / Math.Sqrt(trial.Losses.Length);
    }

    /// <summary>The accelerometers count for less where their offsets would drown a small movement.</summary>
    private Trial Usual(int patterns)
    {
        var settings = Balances().Where(balance => balance <= UsualBalance).DefaultIfEmpty(1).OrderDescending()
            .Select(balance => new Settings(_timeLevels[0], 0, balance, UsualPruning, patterns))
            .ToList();
        return Try(settings.Find(ToleratesOffsets) ?? settings[^1]);
    }

    private bool ToleratesOffsets(Settings settings)
    {
        var reduction = _pruner.Reduce(settings).Reduction;
        return corpus.Takes(settings.TimeLevels).DistinctBy(take => take.Movement)
            .All(take => new Allowances(corpus.Format, reduction, take).ForOffsets() <= HarmlessOffset);
    }

    private Trial Improve(Trial current, IEnumerable<Settings> variants, double margin) =>
        current.Loss <= margin
            ? current
            : variants.Select(Try).Where(trial => IsClearlyBetter(trial, current, margin)).MinBy(trial => trial.Loss) ?? current;

    private Trial ImproveOrShrink(Trial current, IEnumerable<Settings> variants)
    {
        var goodEnough = Improve(current, variants, Margin).Loss + Tolerance;
        return variants.Select(Try).Where(trial => trial.Loss <= goodEnough).MinBy(trial => (trial.Work, trial.Loss))!;
    }

    private float[] Balances()
    {
        var axes = corpus.Format.Layout.Sensors.Aggregate(Axes.None, (all, sensor) => all | sensor.Axes);
        return (axes & Axes.Accelerometer) == 0 ? [0]
            : (axes & Axes.Gyroscope) == 0 ? [1]
            : [0, 0.2f, UsualBalance, 0.5f, 0.7f, 1];
    }

    private Trial Try(Settings settings) =>
        _trials.TryGetValue(settings, out var trial)
            ? trial
            : _trials[settings] = new Trial(corpus, _pruner, settings, new HashSet<int>(), cancellation);
}
