using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Matching;

namespace MotionStream.Recognition.Training;

/// <summary>Sets how far from its patterns each movement is still recognised, from the distances of a cross-validation.</summary>
internal static class Thresholds
{
    private const float UnknownSpread = 0.15f;
    private const float TakeFactor = 2f;
    private const float TakeSlack = 0.22f;
    private const float StreamFactor = 2f;
    private const float StreamSlack = 0.05f;

    public static (float Stream, float Take) Of(Trial trial, int movement)
    {
        float[] all = [.. Enumerable.Range(0, trial.Takes.Length).Where(trial.IsHeldOut).Select(trial.OwnDistance)];
        float[] own = [.. trial.TakesOf(movement).Where(trial.IsHeldOut).Select(trial.OwnDistance)];
        var pooled = all.Length > 0 ? all.Median() : UnknownSpread;
        var typical = own.Length > 0 ? MathF.Sqrt(own.Median() * pooled) : pooled;

        var stream = Math.Min(Spotter.HighestThreshold, (StreamFactor * typical) + StreamSlack + trial.Allowances[movement].ForSpeed() + trial.OffsetDistances[movement]);
        var take = Math.Min(Spotter.HighestThreshold, (TakeFactor * typical) + TakeSlack);
        float[] impostors = [.. trial.BackgroundDistances.Select(piece => piece[movement]).Order()];
        var limit = BelowImpostors(own.Length > 0 ? own : [typical], impostors);
        return (Math.Min(stream, limit), Math.Min(take, limit));
    }

    /// <summary>Finds the impostor to stop at that gives the fewest errors, and keeps some way below it.</summary>
    private static float BelowImpostors(float[] own, float[] impostors)
    {
        const float Towards = 0.7f;
        var (limit, fewest) = (float.MaxValue, int.MaxValue);
        foreach (var (admitted, impostor) in impostors.Append(float.MaxValue).Index())
        {
            var errors = admitted + own.Count(distance => distance >= impostor);
            if (errors < fewest)
            {
                var farthest = own.Where(distance => distance < impostor).DefaultIfEmpty().Max();
                (limit, fewest) = (Math.Max(0.01f, float.Lerp(farthest, impostor, Towards)), errors);
            }
        }

        return limit;
    }
}
