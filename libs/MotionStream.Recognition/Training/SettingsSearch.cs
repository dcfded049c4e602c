using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Features;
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

    // Each trial matches all of the background that it is given, and this much is enough to compare settings.
    private const double MostBackgroundSeconds = 300;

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
    private readonly Wavelet[] _wavelets = WaveletLevels.Candidates(corpus);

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
        best = ImproveOrShrink(best, _wavelets.Select(wavelet => best.Settings with { Wavelet = wavelet }));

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

    /// <summary>A single pattern would average a spoiled take in, and so make the sound ones look odd too.</summary>
    public Trial WithSeveralPatterns(Settings settings) =>
        Try(settings with { Patterns = Math.Max(settings.Patterns, UsualPatterns) });

    /// <summary>Tries the chosen settings once more, with all of the background and without the spoiled takes.</summary>
    public Trial Complete(Settings settings, IReadOnlySet<int> leftOut) =>
        leftOut.Count == 0 && Try(settings).Background.Length == corpus.Background(settings.Wavelet).Length
            ? Try(settings)
            : new Trial(corpus, _pruner, settings, leftOut, corpus.Background(settings.Wavelet), cancellation);

    private static bool IsClearlyBetter(Trial trial, Trial current, double margin)
    {
        var (gain, deviation) = current.Losses.Zip(trial.Losses, (before, after) => before - after).MeanStandardDeviation();
        return gain > margin && gain > StandardErrors * deviation / Math.Sqrt(trial.Losses.Length);
    }

    /// <summary>
    /// The accelerometers count for less where their offsets would drown a small movement, unless a posture needs them.
    /// </summary>
    private Trial Usual(int patterns)
    {
        var settings = Balances().Where(balance => balance <= UsualBalance).DefaultIfEmpty(1).OrderDescending()
            .Select(balance => new Settings(_wavelets[0], 0, balance, UsualPruning, patterns))
            .ToList();
        return Try(corpus.IsPosture.Contains(true) ? settings[0] : settings.Find(ToleratesOffsets) ?? settings[^1]);
    }

    private bool ToleratesOffsets(Settings settings)
    {
        var plan = _pruner.Reduce(settings).Plan;
        return corpus.Takes(settings.Wavelet).DistinctBy(take => take.Movement)
            .All(take => new Allowances(corpus, plan, take).ForOffsets() <= HarmlessOffset);
    }

    private Trial Improve(Trial current, IEnumerable<Settings> variants, double margin) =>
        current.Loss <= margin
            ? current
            : variants.Select(Try).Where(trial => IsClearlyBetter(trial, current, margin)).MinBy(trial => trial.Loss) ?? current;

    private Trial ImproveOrShrink(Trial current, IEnumerable<Settings> variants)
    {
        // Where the takes are hard to tell apart, other motion will be harder still, and whatever might help is kept.
        var best = Improve(current, variants, Margin);
        return best.Loss > WideMargin
            ? best
            : variants.Select(Try).Where(trial => trial.Loss <= best.Loss + Tolerance).MinBy(trial => (trial.Work, trial.Loss))!;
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
            : _trials[settings] =
                new Trial(corpus, _pruner, settings, new HashSet<int>(), Sample(settings.Wavelet), cancellation);

    /// <summary>Pieces of the background, spread evenly over it.</summary>
    private Example[] Sample(Wavelet wavelet)
    {
        var pieces = corpus.Background(wavelet);
        var seconds = pieces.Sum(piece => piece.Rows.Count) / corpus.RowsPerSecond(wavelet);
        return [.. pieces.Where((_, index) => index % (1 + (int)(seconds / MostBackgroundSeconds)) == 0)];
    }
}
