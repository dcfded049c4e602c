using MathNet.Numerics.Statistics;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Finds the takes that are unlike their fellows. People differ, so such a take is kept unless it is plainly spoiled: as a
/// pattern, a mislabelled take would steal another movement's performances, and a broken one would match all kinds of motion.
/// </summary>
internal sealed class TakeCheck
{
    // With two takes there is no telling which of them is the odd one.
    private const int LeastTakesToCompare = 3;
    private const float OddFactor = 3;
    private const float OddSlack = 0.1f;

    // Only takes that all agree this well show what the movement should be.
    private const float Agreeing = 0.3f;
    private const float BrokenMotionShare = 0.35f;

    // An odd take that is as full as the others may be another way to do the movement. A slighter one is a slip.
    private const float SlightMotionShare = 0.7f;

    private readonly Trial _trial;
    private readonly IReadOnlyList<string> _names;

    public TakeCheck(Trial trial, IReadOnlyList<string> names)
    {
        (_trial, _names) = (trial, names);
        foreach (var (index, take) in trial.Takes.Index()
            .Where(take => trial.TakeCounts[take.Item.Movement] >= LeastTakesToCompare))
        {
            var movement = names[take.Movement];
            var (fault, isOdd) = Examine(index);
            if (fault is not null)
            {
                LeftOut.Add(index);
                OddTakes.Add(new OddTake(movement, take.Name, $"{fault}, and was left out"));
            }
            else if (isOdd)
            {
                OddTakes.Add(new OddTake(movement, take.Name, $"is unlike the other takes of '{movement}'"));
            }
        }
    }

    /// <summary>By their places in the trial.</summary>
    public HashSet<int> LeftOut { get; } = [];

    public List<OddTake> OddTakes { get; } = [];

    private (string? Fault, bool IsOdd) Examine(int take)
    {
        var (movement, own, nearest) = (_trial.Takes[take].Movement, _trial.OwnDistance(take), _trial.NearestTo(take));
        int[] fellows = [.. _trial.TakesOf(movement).Where(other => other != take)];
        var usual = fellows.Select(_trial.OwnDistance).Median();
        var isOdd = own > Math.Min((OddFactor * usual) + OddSlack, (1 + usual) / 2);
        var size = _trial.Motions[take] / fellows.Select(other => _trial.Motions[other]).Median();
        var name = _names[movement];
        var fault = isOdd && _trial.Distances[take][nearest] < own / 2 ? $"is more like '{_names[nearest]}' than '{name}'"
            : fellows.Max(_trial.OwnDistance) > Agreeing ? null
            : size < BrokenMotionShare ? $"has far less motion than the other takes of '{name}', as if broken off"
            : isOdd && size < SlightMotionShare ? $"is unlike the other takes of '{name}' and has less motion"
            : null;
        return (fault, isOdd);
    }
}
