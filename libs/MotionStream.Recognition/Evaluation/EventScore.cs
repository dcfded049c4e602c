using MathNet.Numerics.Statistics;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Evaluation;

/// <summary>How well movements were spotted in continuous recordings.</summary>
/// <param name="Seconds">How long the recordings last.</param>
/// <param name="DelaysSeconds">For each correct event, from the true end of the movement to the decision.</param>
public sealed record EventScore(ConfusionMatrix Confusion, double Seconds, IReadOnlyList<double> DelaysSeconds)
{
    /// <summary>1 when there was nothing to find and nothing was found.</summary>
    public double F1 => Confusion.Total.F1 ?? 1;

    /// <summary>Every event that is not correct counts, also one that gave a true movement the wrong name.</summary>
    public double? FalseAlarmsPerMinute => Tally.Ratio(Confusion.Total.Found - Confusion.Total.Correct, Seconds / 60);

    public double? MedianDelaySeconds => DelaysSeconds.Count > 0 ? DelaysSeconds.Median() : null;

    /// <param name="decidedSeconds">When each event was decided; without it there are no delays.</param>
    public static EventScore Of(
        IReadOnlyList<LabelledInterval> truth,
        IReadOnlyList<LabelledInterval> found,
        double seconds = 0,
        IReadOnlyList<double>? decidedSeconds = null)
    {
        var (outcomes, delays) = (new List<Outcome>(), new List<double>());
        foreach (var pair in EventMatching.Match(truth, found))
        {
            var movement = pair.Truth is { } truthIndex ? truth[truthIndex] : null;
            var name = pair.Found is { } foundIndex ? found[foundIndex].Label : null;
            outcomes.Add(new Outcome(movement?.Label, name));
            if (decidedSeconds is not null && movement is not null && movement.Label == name)
            {
                delays.Add(decidedSeconds[pair.Found!.Value] - movement.EndSeconds);
            }
        }

        return new EventScore(new ConfusionMatrix(outcomes), seconds, delays);
    }

    /// <summary>Spots movements in a recording, as the service would, and scores them against its labels.</summary>
    /// <exception cref="InvalidInputException">The recording does not fit the model.</exception>
    public static EventScore Of(IMovementModel model, Recording recording) =>
        Of(recording, InvalidInputException.Naming(recording.Name, () => AnalysisSession.Run(model, recording)));

    /// <summary>Scores the movements among an analyser's events against a recording's labels.</summary>
    public static EventScore Of(Recording recording, IEnumerable<MotionEvent> decided)
    {
        var events = decided.OfType<MovementEvent>().ToList();
        return Of(
            recording.Labels,
            events.ConvertAll(found => new LabelledInterval(found.Movement, found.StartSeconds, found.EndSeconds)),
            recording.Frames.Count / recording.Format.RateHertz,
            events.ConvertAll(found => found.DecidedSeconds));
    }

    /// <summary>Several recordings scored as one.</summary>
    public static EventScore Pool(IReadOnlyList<EventScore> scores) => new(
        new ConfusionMatrix(scores.SelectMany(score => score.Confusion.Outcomes)),
        scores.Sum(score => score.Seconds),
        [.. scores.SelectMany(score => score.DelaysSeconds)]);
}
