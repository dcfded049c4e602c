using MotionStream.Signals.Frames;

namespace MotionStream.Biomechanics.Onset;

/// <summary>A turn's marked start, and how far from it a firing may lie and be right.</summary>
public readonly record struct MarkedStart(double Seconds, double ToleranceSeconds)
{
    public const double LeastToleranceSeconds = 0.05, MostToleranceSeconds = 0.5;

    /// <param name="toleranceSeconds">Null for half of each label's length, within limits.</param>
    public static IReadOnlyList<MarkedStart> Of(IEnumerable<LabelledInterval> turns, double? toleranceSeconds) =>
    [
        .. from turn in turns
           let half = (turn.EndSeconds - turn.StartSeconds) / 2
           orderby turn.StartSeconds
           select new MarkedStart(
               turn.StartSeconds, toleranceSeconds ?? Math.Clamp(half, LeastToleranceSeconds, MostToleranceSeconds)),
    ];
}

/// <summary>Firings against marked starts, one to one: a second firing for a turn is false.</summary>
public readonly record struct OnsetScore(int Turns, int Firings, int Correct, double TotalDelaySeconds)
{
    /// <summary>The share of turns that were found.</summary>
    public double TruePositiveRate => (double)Correct / Math.Max(1, Turns);

    /// <summary>The share of firings that were false.</summary>
    public double FalseDiscoveryRate => (double)(Firings - Correct) / Math.Max(1, Firings);

    /// <summary>The mean over the turns found; null when none was.</summary>
    public double? DelaySeconds => Correct > 0 ? TotalDelaySeconds / Correct : null;

    internal double F1 => 2.0 * Correct / Math.Max(1, Turns + Firings);

    /// <param name="firingSeconds">In order of time.</param>
    public static OnsetScore Of(IReadOnlyList<MarkedStart> starts, IReadOnlyList<double> firingSeconds)
    {
        var (next, correct, delay) = (0, 0, 0.0);
        foreach (var start in starts)
        {
            while (next < firingSeconds.Count && firingSeconds[next] < start.Seconds - start.ToleranceSeconds)
            {
                next++;
            }

            if (next < firingSeconds.Count && firingSeconds[next] <= start.Seconds + start.ToleranceSeconds)
            {
                correct++;
                delay += firingSeconds[next++] - start.Seconds;
            }
        }

        return new OnsetScore(starts.Count, firingSeconds.Count, correct, delay);
    }

    public static OnsetScore Pool(IEnumerable<OnsetScore> scores) => scores.Aggregate(
        default(OnsetScore),
        (sum, it) => new(
            sum.Turns + it.Turns,
            sum.Firings + it.Firings,
            sum.Correct + it.Correct,
            sum.TotalDelaySeconds + it.TotalDelaySeconds));
}
