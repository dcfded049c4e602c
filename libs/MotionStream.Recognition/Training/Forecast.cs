using MotionStream.Recognition.Training.Verification;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Says what to expect of a model, from how it fared on what it had not learned, and what to record to know more.
/// </summary>
internal sealed class Forecast(HeldOutResults heldOut, float[] cutoffs, IReadOnlyList<string> names)
{
    // Less motion than this says nothing of false alarms. A minute is asked for, and a hand seldom moves for all of it.
    private const double LeastMovingSeconds = 20;
    private const int LeastTakes = 3;

    private const double LeastRecall = 0.85;

    // A minute holds too few false alarms to measure a lower rate.
    private const double MostFalseAlarmsPerMinute = 0.5;

    private const int MostNamed = 5;

    private IEnumerable<int> All => Enumerable.Range(0, names.Count);

    public Expectation Of(int movement) => Over([movement]);

    /// <summary>A model is only as clear as the least clear of its movements.</summary>
    public Expectation OfModel()
    {
        var whole = Over([.. All]);
        return All.Any(movement => Of(movement).Verdict == Verdict.Doubtful) ? whole with { Verdict = Verdict.Doubtful } : whole;
    }

    public IEnumerable<string> Advice()
    {
        if (Naming(movement => heldOut.Takes[movement].Count < LeastTakes) is { } few)
        {
            yield return $"Record at least {LeastTakes} takes of {few}: fewer cannot show how often a movement will be found.";
        }

        if (heldOut.MovingSeconds < LeastMovingSeconds)
        {
            var given = heldOut.OtherSeconds < LeastMovingSeconds ? "" : " What was given is mostly rest.";
            yield return $"Record a minute of other motion: without it false alarms cannot be estimated.{given}";
        }

        if (Naming(movement => heldOut.Takes[movement].Count >= LeastTakes && Of(movement).Recall < LeastRecall) is { } missed)
        {
            yield return $"Record more takes of {missed}: some were missed when they were left out of training.";
        }

        if (OfModel().FalseAlarmsPerMinute > MostFalseAlarmsPerMinute)
        {
            yield return $"Record more other motion: some of it was taken for {Naming(movement => FalseAlarmsOf(movement) > 0)}.";
        }
    }

    private int FalseAlarmsOf(int movement) => heldOut.FalseAlarms[movement].Count(confidence => confidence >= cutoffs[movement]);

    private Expectation Over(int[] movements)
    {
        var recall = movements
            .SelectMany(
                movement => heldOut.Takes[movement], (movement, confidence) => (double?)(confidence >= cutoffs[movement] ? 1 : 0))
            .Average();
        double? perMinute =
            heldOut.MovingSeconds < LeastMovingSeconds ? null : 60 * movements.Sum(FalseAlarmsOf) / heldOut.OtherSeconds;
        var verdict = recall < LeastRecall || perMinute > MostFalseAlarmsPerMinute ? Verdict.Doubtful
            : perMinute is null || movements.Any(movement => heldOut.Takes[movement].Count < LeastTakes) ? Verdict.Unknown
            : Verdict.Clear;
        return new Expectation(verdict, recall, perMinute);
    }

    /// <summary>The movements for which something holds, in words; null when there is none.</summary>
    private string? Naming(Func<int, bool> holds) => All.Where(holds).Select(movement => $"'{names[movement]}'").ToArray() switch
    {
        [] => null,
        [var only] => only,
        { Length: > MostNamed } many => $"{string.Join(", ", many[..(MostNamed - 1)])} and {many.Length - MostNamed + 1} more",
        [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
    };
}
