using MathNet.Numerics.Statistics;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Classic;

/// <summary>Stands in for the button: where a stream is cut, so that its takes resemble those of training.</summary>
/// <param name="Rest">The channels that are watched, by name, and what each reads at rest.</param>
/// <param name="Threshold">A take begins when the <see cref="MotionLevel"/> exceeds this.</param>
/// <param name="QuietSeconds">It is over when the level has stayed below for this long.</param>
/// <param name="LeadInSeconds">What is kept from before the first crossing.</param>
/// <param name="LeadOutSeconds">What is kept from after the last.</param>
/// <param name="LongestSeconds">Motion that goes on for longer is no take.</param>
internal sealed record MotionGate(
    IReadOnlyDictionary<string, float> Rest,
    float Threshold,
    double QuietSeconds,
    double LeadInSeconds,
    double LeadOutSeconds,
    double LongestSeconds)
{
    public const double LongestMarginSeconds = 1;

    private const float ShareOfWeakestPeak = 1f / 3;
    private const double ShortestQuietSeconds = 0.25;

    // A repetition may linger in the middle for longer than the takes usually did.
    private const double PauseAllowance = 1.5;

    public static MotionGate Learn(IReadOnlyList<Take> takes, IEnumerable<string> channels)
    {
        var rest = channels.ToDictionary(name => name, name => takes.SelectMany(take => Measured(take.Recording, name)).Median());
        var levels = takes.Select(take => (take.Movement, take.Recording.Format, Levels: Levels(take.Recording, rest))).ToList();
        var peaks = levels.GroupBy(take => take.Movement, take => take.Levels.Max());
        var threshold = ShareOfWeakestPeak * peaks.Min(Statistics.Median);

        var stills = levels.Select(take => StillSeconds(take.Levels, threshold, take.Format.RateHertz)).ToList();
        var leadOut = Math.Min(stills.Select(still => still[^1]).Median(), LongestMarginSeconds);
        var pause = stills.Select(still => still.Skip(1).SkipLast(1).DefaultIfEmpty().Max()).Quantile(0.9) * PauseAllowance;
        return new MotionGate(
            rest,
            threshold,
            QuietSeconds: Math.Clamp(Math.Max(pause, leadOut), ShortestQuietSeconds, LongestMarginSeconds),
            LeadInSeconds: Math.Min(stills.Select(still => still[0]).Median(), LongestMarginSeconds),
            LeadOutSeconds: leadOut,
            LongestSeconds: 2 * levels.Max(take => take.Levels.Length / take.Format.RateHertz));
    }

    private static IEnumerable<float> Measured(Recording take, string channel)
    {
        var index = take.Format.Layout.IndexOfChannel(channel);
        return Enumerable.Range(0, take.Frames.Count)
            .Where(frame => take.Frames.StatesAt(frame)[index] != SampleState.Missing)
            .Select(frame => take.Frames.ValuesAt(frame)[index]);
    }

    private static float[] Levels(Recording take, IReadOnlyDictionary<string, float> rest)
    {
        var level = new MotionLevel(take.Format, rest);
        return [.. Enumerable.Range(0, take.Frames.Count).Select(frame => level.Next(take.Frames[frame]))];
    }

    /// <summary>The time before the first frame above the threshold, between each two of them, and after the last.</summary>
    private static double[] StillSeconds(float[] levels, float threshold, double rateHertz)
    {
        int[] edges = [-1, .. Enumerable.Range(0, levels.Length).Where(frame => levels[frame] > threshold), levels.Length];
        return [.. edges.Zip(edges.Skip(1), (from, to) => (to - from - 1) / rateHertz)];
    }
}
