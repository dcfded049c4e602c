using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Spotting;

namespace MotionStream.Recognition.Training;

/// <summary>Sets how far from its patterns each movement is still recognised, from the distances of a cross-validation.</summary>
internal static class Thresholds
{
    // The distance of a movement's takes from one another, when a single take cannot show it.
    private const float AssumedDistance = 0.15f;

    // A threshold is a multiple of that distance, plus some slack. A stream offers endless chances of a false alarm and a take
    // only one, so a take is given more.
    private const float StreamFactor = 2f;
    private const float StreamSlack = 0.06f;
    private const float TakeFactor = 2.5f;
    private const float TakeSlack = 0.27f;
    private const float MostForSpeed = 0.2f;

    // How far a threshold lies from the farthest true take towards the nearest false alarm.
    private const float TowardsImpostor = 0.6f;

    public static (float Stream, float Take) Of(Trial trial, int movement)
    {
        float[] all = [.. Enumerable.Range(0, trial.Takes.Length).Where(trial.IsHeldOut).Select(trial.OwnDistance)];
        float[] own = [.. trial.TakesOf(movement).Where(trial.IsHeldOut).Select(trial.OwnDistance)];

        // A few takes may agree by luck, so a movement's own figure is drawn towards that of all the movements.
        var pooled = all.Length > 0 ? all.Median() : AssumedDistance;
        var typical = own.Length > 0 ? MathF.Sqrt(own.Median() * pooled) : pooled;
        var allowance = Math.Min(MostForSpeed, trial.Allowances[movement].ForSpeed()) + trial.OffsetDistances[movement];

        // A label may have been forgotten, but a negative example is meant: it counts as much as losing half of the takes.
        int WeightOf(Example piece) => piece.IsNegative ? Math.Max(1, (own.Length + 1) / 2) : 1;

        float[] impostors =
        [
            .. trial.Background.Zip(trial.BackgroundDistances)
                .SelectMany(piece => Enumerable.Repeat(piece.Second[movement], WeightOf(piece.First)))
                .Order(),
        ];
        var limit = Math.Min(ThresholdSpotter.HighestThreshold, BelowImpostors(own.Length > 0 ? own : [typical / 2], impostors));
        return (
            Math.Min(limit, (StreamFactor * typical) + StreamSlack + allowance),
            Math.Min(limit, (TakeFactor * typical) + TakeSlack));
    }

    /// <summary>Finds the impostor to stop at that gives the fewest errors, and keeps some way below it.</summary>
    private static float BelowImpostors(float[] own, float[] impostors)
    {
        var (limit, fewest) = (float.MaxValue, int.MaxValue);
        foreach (var (admitted, impostor) in impostors.Append(float.MaxValue).Index())
        {
            var errors = admitted + own.Count(distance => distance >= impostor);

            // Of two choices with as many errors, the one that turns away more impostors: they were given in order to be refused.
            if (errors < fewest)
            {
                var farthest = own.Where(distance => distance < impostor).DefaultIfEmpty().Max();
                (limit, fewest) = (Math.Max(0.01f, float.Lerp(farthest, impostor, TowardsImpostor)), errors);
            }
        }

        return limit;
    }
}
