using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Biomechanics.Onset;

/// <summary>The kinds of rule that can be fitted.</summary>
public enum OnsetMethod
{
    Logistic,
    Heuristic,
    Threshold,
}

/// <summary>What <see cref="OnsetTrainer"/> is to fit, and how it judges a firing.</summary>
public sealed record OnsetTraining
{
    public OnsetMethod Method { get; init; }

    /// <summary>How many samples before the newest the rule looks at.</summary>
    public int Window { get; init; } = 12;

    /// <inheritdoc cref="MarkedStart.Of" path="/param"/>
    public double? ToleranceSeconds { get; init; }

    /// <inheritdoc cref="OnsetAnalysis.Sensor"/>
    public string? Sensor { get; init; }
}

/// <summary>Fits a rule to recordings whose labels are turns. Every threshold is the one that scores best on them.</summary>
public sealed class OnsetTrainer
{
    private const int LeastTurns = 5;
    private const int MostOfEachClass = 8000;

    // Errors come first: firing a tenth of the tolerance sooner is worth only this much of F1.
    private const double WorthOfATenth = 0.01;

    private readonly MarkedCues[] _recordings;
    private readonly int _window;
    private readonly double _toleranceSeconds;
    private readonly CancellationToken _cancellation;
    private readonly double _turningRate;

    private OnsetTrainer(MarkedCues[] recordings, int window, CancellationToken cancellation)
    {
        (_recordings, _window, _cancellation) = (recordings, window, cancellation);
        _toleranceSeconds = recordings.SelectMany(cues => cues.Starts).Average(start => start.ToleranceSeconds);

        // The gate is set where it alone tells turns from rest best; of equals, the lowest.
        _turningRate =
            Rates().MaxBy(rate => OnsetScore.Pool(recordings.Select(cues => cues.Score(rate, at => cues[at].Rate > rate))).F1);
    }

    /// <returns>The model, and its score on the same recordings.</returns>
    /// <exception cref="InvalidInputException">The recordings have too few turns, lack a sensor, or differ in rate.</exception>
    public static (OnsetModel Model, OnsetScore Score) Fit(
        IReadOnlyList<Recording> recordings, OnsetTraining training, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)training.Window, (uint)OnsetRule.LongestWindow, nameof(training));
        if (recordings.Sum(recording => recording.Labels.Count) is < LeastTurns and var turns)
        {
            throw new InvalidInputException($"fitting needs at least {LeastTurns} turns marked in a label column, not {turns}");
        }

        var rateHertz = recordings[0].Format.RateHertz;
        if (recordings.FirstOrDefault(recording => !OnsetModel.AreAlike(rateHertz, recording.Format.RateHertz)) is { } odd)
        {
            throw new InvalidInputException(
                $"{odd.Name}: its rate is {odd.Format.RateHertz:0.#} Hz, where the first has {rateHertz:0.#} Hz");
        }

        var trainer = new OnsetTrainer([.. recordings.Select(it => new MarkedCues(it, training))], training.Window, cancellation);
        var (rule, score) = training.Method switch
        {
            OnsetMethod.Threshold => trainer.FitThreshold(),
            OnsetMethod.Heuristic => trainer.FitHeuristic(),
            _ => trainer.FitLogistic(),
        };
        return (new OnsetModel(rule, trainer._turningRate, rateHertz), score);
    }

    /// <summary>From well under to well over the rates that turns reach, whatever the gyroscope's scale.</summary>
    private double[] Rates()
    {
        var fast = _recordings.SelectMany(cues => Enumerable.Range(0, cues.Count).Select(at => cues[at].Rate)).Percentile(98);
        return fast > 0
            ? Generate.LogSpaced(12, Math.Log10(fast / 20), Math.Log10(fast))
            : throw new InvalidInputException("the gyroscope shows no turning at all");
    }

    private (OnsetRule, OnsetScore) FitThreshold() => Best(
        Generate.LogSpaced(24, Math.Log10(_turningRate / 30), Math.Log10(_turningRate)).Select(rate => new ThresholdRule(rate)),
        Measure((cues, at) => cues[at].Rate),
        (rule, rate, _) => rate > rule.MinimumRate);

    private (OnsetRule, OnsetScore) FitHeuristic()
    {
        var window = Math.Max(1, _window);
        var deviations = Measure((cues, at) => HeuristicRule.Deviation(cues.Recent(at, window)));
        var usual = Math.Max(1e-4, deviations.SelectMany(values => values).Median());
        var rules =
            from minimum in Generate.LogSpaced(12, Math.Log10(usual / 2), Math.Log10(usual * 10))
            from width in new[] { 1.5, 100 }
            from rate in new[] { _turningRate / 3, 2 * _turningRate }
            select new HeuristicRule(window + 1, minimum, width * minimum, rate);
        return Best(rules, deviations, (rule, deviation, cue) => rule.Accepts(deviation, cue.Rate));
    }

    /// <summary>
    /// The regression judges single samples, of which a turn has several and rest has thousands, so 0.5 is seldom the best
    /// probability at which to fire for a whole turn.
    /// </summary>
    private (OnsetRule, OnsetScore) FitLogistic()
    {
        var fitted = new LogisticRule(
            LogisticRegression.Fit([.. Examples(isStart: true), .. Examples(isStart: false)], _cancellation), 0.5);
        return Best(
            Generate.LinearRange(-3, 0.5, 8).Select(logOdds => fitted with { Probability = SpecialFunctions.Logistic(logOdds) }),
            Measure((cues, at) => fitted.ProbabilityOf(cues.Recent(at, _window))),
            (rule, probability, _) => probability > rule.Probability);
    }

    /// <summary>
    /// Dull samples are many, so only some are kept, weighted for the others. Surprising ones decide where the boundary lies,
    /// and are thinned apart from them.
    /// </summary>
    private List<LogisticRegression.Example> Examples(bool isStart)
    {
        const float Surprising = 2;
        var groups =
            from cues in _recordings
            from example in cues.Examples(_turningRate)
            where example.IsStart == isStart
            let cue = cues[example.Index]
            group (Cues: cues, example.Index) by Math.Max(cue.RateSurprise, cue.AccelerationSurprise) > Surprising;
        var examples = new List<LogisticRegression.Example>();
        foreach (var run in groups.SelectMany(alike => alike.Chunk(1 + (alike.Count() / MostOfEachClass))))
        {
            var features = new double[1 + (LogisticRule.FeaturesPerCue * (_window + 1))];
            LogisticRule.WriteFeatures(run[0].Cues.Recent(run[0].Index, _window), features);
            examples.Add(new LogisticRegression.Example(features, isStart, run.Length));
        }

        return examples.Count > 0
            ? examples
            : throw new InvalidInputException("fitting needs marked turns with rest before them");
    }

    private double[][] Measure(Func<MarkedCues, int, double> measure) =>
        Array.ConvertAll(_recordings, cues => Enumerable.Range(0, cues.Count).Select(at => measure(cues, at)).ToArray());

    /// <param name="measures">For each recording and cue, the number that all these rules judge.</param>
    private (OnsetRule, OnsetScore) Best<TRule>(
        IEnumerable<TRule> rules, double[][] measures, Func<TRule, double, Cue, bool> fires)
        where TRule : OnsetRule =>
        rules.Select(rule =>
        {
            _cancellation.ThrowIfCancellationRequested();
            var scores =
                _recordings.Zip(measures, (cues, values) => cues.Score(_turningRate, at => fires(rule, values[at], cues[at])));
            return (Rule: (OnsetRule)rule, Score: OnsetScore.Pool(scores));
        }).MaxBy(trial => trial.Score.F1 - (10 * WorthOfATenth * Math.Abs(trial.Score.DelaySeconds ?? 0) / _toleranceSeconds));
}
