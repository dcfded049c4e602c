using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Evaluation;

/// <summary>
/// How well whole takes were classified. A take of a movement that the model never learnt is unknown: its truth is null, and
/// the right answer is none.
/// </summary>
/// <param name="ByMovement">Every take against the answer that the model stood by.</param>
/// <param name="ByNearest">The known takes against the movement that each was most like.</param>
public sealed record TakeScore(ConfusionMatrix ByMovement, ConfusionMatrix ByNearest)
{
    public double? Accuracy => Share(_ => true, outcome => outcome.Found == outcome.Truth);

    public double? NearestAccuracy => ByNearest.Total.Recall;

    /// <summary>The share of known takes that were turned away.</summary>
    public double? KnownMissed => Share(outcome => outcome.Truth is not null, outcome => outcome.Found is null);

    /// <summary>The share of unknown takes that were given a name.</summary>
    public double? UnknownAccepted => Share(outcome => outcome.Truth is null, outcome => outcome.Found is not null);

    /// <exception cref="InvalidInputException">A take does not fit the model.</exception>
    public static TakeScore Of(IMovementModel model, IEnumerable<Take> takes, CancellationToken cancellation = default)
    {
        var known = model.Movements.ToHashSet();
        var (byMovement, byNearest) = (new List<Outcome>(), new List<Outcome>());
        foreach (var take in takes)
        {
            cancellation.ThrowIfCancellationRequested();
            var answer = model.Classify(take.Recording);
            var truth = known.Contains(take.Movement) ? take.Movement : null;
            byMovement.Add(new Outcome(truth, answer.Movement));
            if (truth is not null)
            {
                byNearest.Add(new Outcome(truth, answer.Nearest));
            }
        }

        return new TakeScore(new ConfusionMatrix(byMovement), new ConfusionMatrix(byNearest));
    }

    /// <summary>Several sets of takes scored as one.</summary>
    public static TakeScore Pool(IReadOnlyList<TakeScore> scores) => new(
        new ConfusionMatrix(scores.SelectMany(score => score.ByMovement.Outcomes)),
        new ConfusionMatrix(scores.SelectMany(score => score.ByNearest.Outcomes)));

    private double? Share(Func<Outcome, bool> among, Func<Outcome, bool> counted) =>
        Tally.Ratio(ByMovement.Outcomes.Where(among).Count(counted), ByMovement.Outcomes.Count(among));
}
