using MathNet.Numerics.Statistics;

namespace MotionStream.Recognition.Training;

/// <summary>Reads a cross-validation for the person who recorded the takes.</summary>
internal sealed class Assessment(Trial trial, IReadOnlyList<string> names)
{
    // With two takes there is no telling which of them is the odd one.
    private const int LeastTakesToCompare = 3;
    private const float OddFactor = 3;
    private const float OddSlack = 0.1f;

    /// <summary>Odd takes that are plainly another movement. As patterns they would steal its performances.</summary>
    public IEnumerable<int> Mislabelled() =>
        Enumerable.Range(0, trial.Takes.Length).Where(take => IsOdd(take) && ResemblesAnother(take));

    public IReadOnlyList<OddTake> OddTakes() => [.. Enumerable.Range(0, trial.Takes.Length).Where(IsOdd).Select(DescribeOdd)];

    public TrainingReport Report(IReadOnlyList<TrainedMovement> movements, IReadOnlyList<OddTake> oddTakes)
    {
        var heldOut = Enumerable.Range(0, trial.Takes.Length).Where(trial.IsHeldOut).ToList();
        double? accuracy =
            heldOut.Count > 0 ? heldOut.Average(take => NearestTo(take) == trial.Takes[take].Movement ? 1 : 0) : null;
        return new TrainingReport(accuracy, [.. movements.Select(Describe)], oddTakes);
    }

    private bool IsOdd(int take)
    {
        var movement = trial.Takes[take].Movement;
        if (trial.TakeCounts[movement] < LeastTakesToCompare)
        {
            return false;
        }

        var usual = trial.TakesOf(movement).Where(other => other != take).Select(trial.OwnDistance).Median();
        return trial.OwnDistance(take) > Math.Min((OddFactor * usual) + OddSlack, (1 + usual) / 2);
    }

    private int NearestTo(int take) => Enumerable.Range(0, names.Count).MinBy(movement => trial.Distances[take][movement]);

    private bool ResemblesAnother(int take) => trial.Distances[take][NearestTo(take)] < trial.OwnDistance(take) / 2;

    private OddTake DescribeOdd(int take)
    {
        var movement = names[trial.Takes[take].Movement];
        var reason = ResemblesAnother(take)
            ? $"is more like '{names[NearestTo(take)]}' than '{movement}', and was left out"
            : $"is unlike the other takes of '{movement}'";
        return new OddTake(movement, trial.Takes[take].Name, reason);
    }

    private MovementReport Describe(TrainedMovement trained, int movement)
    {
        double MedianDistanceOf(int performed) =>
            trial.TakesOf(performed).Select(take => trial.Distances[take][movement]).Median();

        var rival =
            Enumerable.Range(0, names.Count).Where(other => other != movement).OrderBy(MedianDistanceOf).FirstOrDefault(-1);
        return new MovementReport(
            trained.Name,
            trial.TakeCounts[movement],
            trained.Patterns.Length,
            trial.TakeCounts[movement] > 1 ? MedianDistanceOf(movement) : null,
            rival < 0 ? null : names[rival],
            rival < 0 ? null : MedianDistanceOf(rival),
            trained.Threshold);
    }
}
