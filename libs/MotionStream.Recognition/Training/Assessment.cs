using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Models;

namespace MotionStream.Recognition.Training;

/// <summary>Reads a cross-validation for the person who recorded the takes.</summary>
internal sealed class Assessment(Trial trial, IReadOnlyList<string> names)
{
    public TrainingReport Report(IReadOnlyList<Movement> movements, IReadOnlyList<OddTake> oddTakes, Forecast forecast)
    {
        var heldOut = Enumerable.Range(0, trial.Takes.Length).Where(trial.IsHeldOut).ToList();
        double? accuracy =
            heldOut.Count > 0 ? heldOut.Average(take => trial.NearestTo(take) == trial.Takes[take].Movement ? 1 : 0) : null;
        var described = movements.Select((movement, index) => Describe(movement, index) with { Expected = forecast.Of(index) });
        return new TrainingReport(accuracy, [.. described], oddTakes)
        {
            Expected = forecast.OfModel(),
            Advice = [.. forecast.Advice()],
        };
    }

    private MovementReport Describe(Movement trained, int movement)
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
