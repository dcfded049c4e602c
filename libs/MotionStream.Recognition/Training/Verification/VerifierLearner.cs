using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Verification;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>
/// Trains the verifier. It first does so three times with a third of the takes and of the other motion left out, and tries each
/// result on that third. What it sees there sets the cut-offs, and tells the user what to expect.
/// </summary>
internal sealed class VerifierLearner
{
    public const int Folds = 3;

    private const int TreesPerFold = 32;

    // Of the examples that the final trees learn from.
    private const float FoldShare = 0.5f;

    // No cut-off is lower, so less confidence than this is not worth noting.
    private const float LeastNoted = 0.02f;

    // The same motion scores a little differently live, so a negative example is refused with room to spare.
    private const float NearMiss = 0.7f;

    private readonly Trial _trial;
    private readonly Movement[] _movements;
    private readonly double _rowsPerSecond;
    private readonly CancellationToken _cancellation;
    private readonly Descriptor _descriptor;
    private readonly Material _material;
    private readonly Random _random = new(1);

    public VerifierLearner(
        RowLayout layout, Trial trial, Movement[] movements, double rowsPerSecond, CancellationToken cancellation)
    {
        (_trial, _movements, _rowsPerSecond, _cancellation) = (trial, movements, rowsPerSecond, cancellation);
        _descriptor = new Descriptor(layout, trial.Plan.Channels, rowsPerSecond);
        _material = new Material(_descriptor, trial, movements, rowsPerSecond);
    }

    /// <param name="isQuick">Keeps the folds' trees, instead of growing new ones from everything.</param>
    /// <param name="report">Told how far it has come, from 0 to 1.</param>
    public (VerifierData Verifier, HeldOutResults HeldOut) Learn(bool isQuick, Action<double> report)
    {
        var heldOut = new HeldOutResults(_movements.Length, _material.OtherSeconds, _material.MovingSeconds);
        var forests = new Forest[Folds];
        for (var fold = 0; fold < Folds; fold++)
        {
            report(fold / (isQuick ? Folds : 2.0 * Folds));
            var proposing = ProposingWith(take => _material.Takes[take].Fold != fold);
            forests[fold] = Grow(proposing, fold, TreesPerFold, FoldShare);
            Try(proposing, forests[fold], fold, heldOut);
        }

        report(isQuick ? 1 : 0.5);
        var complete = ProposingWith(_ => true);
        var forest = isQuick
            ? new Forest(
                [.. forests.SelectMany(each => each.Trees.Index()).OrderBy(tree => tree.Index).Select(tree => tree.Item)])
            : Grow(complete, leftOut: null, Folds * TreesPerFold, share: 1);
        var cutoffs = Cutoffs.Of(heldOut, _movements);
        return (VerifierData.Of(forest, cutoffs, DistanceLimits(complete, forest, cutoffs)), heldOut);
    }

    /// <summary>
    /// The trees allow for so much variation that they cannot refuse a negative example which is nearly the movement. Its
    /// distance then has to, though never below the movement's threshold.
    /// </summary>
    private float[] DistanceLimits(Proposing proposing, Forest forest, float[] cutoffs)
    {
        var verifier = Noting(forest);
        var stillFound = _material.Negatives.SelectMany(rows => proposing.Confirmed(rows, verifier))
            .Where(found => found.Confidence >= NearMiss * cutoffs[found.Movement])
            .ToLookup(found => found.Movement, found => (float?)found.Distance);
        return [.. _movements.Select((movement, index) => Math.Max(movement.Threshold, NearMiss * stillFound[index].Min() ?? 1))];
    }

    private Proposing ProposingWith(Func<int, bool> isUsed)
    {
        var cycles = new Cycles(_descriptor.Layout, _trial.Plan, _rowsPerSecond);
        var patterns = _trial.Learn(isUsed).Select((whole, movement) => _movements[movement].Cycles.Length == 0
            ? whole
            : [.. whole, .. cycles.PatternsOf([.. _trial.TakesOf(movement).Where(isUsed).Select(take => _trial.Takes[take])])]);
        var (bank, map) = (new PatternBank(patterns), new FeatureMap(_trial.Plan));
        return new Proposing(bank, map, _movements, _rowsPerSecond, _descriptor.RowsAfter, _cancellation);
    }

    private Verifier Noting(Forest forest)
    {
        float[] Each(float value) => [.. _movements.Select(_ => value)];

        return new Verifier(_descriptor, forest, _movements, Each(LeastNoted), Each(1), _rowsPerSecond);
    }

    private Forest Grow(Proposing proposing, int? leftOut, int treeCount, float share)
    {
        var examples = new ExampleMaker(_descriptor, _movements, proposing, _rowsPerSecond, _random);
        var learner = new ForestLearner(_movements.Length, _material.Places, _random);
        examples.Make(
            [.. _material.Takes.Where(take => leftOut is null || take.Fold != leftOut)],
            [.. _material.Other.Where(piece => piece.Fold != leftOut).Select(piece => piece.Rows)],
            share,
            learner);
        return learner.Grow(treeCount, _cancellation);
    }

    private void Try(Proposing proposing, Forest forest, int fold, HeldOutResults heldOut)
    {
        var verifier = Noting(forest);
        foreach (var (movement, clip, _) in _material.Takes.Where(take => take.Fold == fold))
        {
            heldOut.AddTake(movement, clip, proposing.Confirmed(clip.Rows, verifier));
        }

        foreach (var (rows, _) in _material.Other.Where(piece => piece.Fold == fold))
        {
            heldOut.AddOtherMotion(proposing.Confirmed(rows, verifier));
        }
    }
}
