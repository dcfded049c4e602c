using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Activity;

/// <summary>Counts, frame by frame, how recognised activities agree with labelled ones.</summary>
/// <param name="toleranceFrames">
/// Within this many frames of a labelled border, the activity on either side of it is right.
/// </param>
public sealed class ActivityScore(int toleranceFrames = 0)
{
    /// <summary>The tolerance of the RapidHARe paper.</summary>
    public const double PaperToleranceSeconds = 25 / LegDevice.RateHertz;

    // The last column counts frames in which nothing was recognised.
    private readonly long[,] _counts = new long[LegActivities.Count, LegActivities.Count + 1];

    public long Frames => Labelled.Sum(FramesOf);

    /// <summary>The activities that occur in the labels. The means are over these.</summary>
    internal IEnumerable<LegActivity> Labelled => Enum.GetValues<LegActivity>().Where(activity => FramesOf(activity) > 0);

    public double ShareRight => (double)Labelled.Sum(activity => this[activity, activity]) / Frames;

    /// <summary>
    /// The mean accuracy of each activity against the rest, which flatters: most frames are rightly not that activity.
    /// </summary>
    public double OneAgainstRestAccuracy => Labelled.Average(activity => 1 - ((double)Errors(activity) / Frames));

    public double MacroF1 => Labelled.Average(F1);

    public long this[LegActivity truth, LegActivity found] => _counts[(int)truth, (int)found];

    internal long FramesOf(LegActivity truth) =>
        Enumerable.Range(0, LegActivities.Count + 1).Sum(found => _counts[(int)truth, found]);

    public double F1(LegActivity activity) =>
        2.0 * this[activity, activity] / ((2 * this[activity, activity]) + Errors(activity));

    /// <summary>Adds one stream. Frames without a label do not count.</summary>
    public void Add(ReadOnlySpan<LegActivity?> truth, ReadOnlySpan<LegActivity?> found)
    {
        var forgiven = found.ToArray();
        for (var border = 1; border < truth.Length; border++)
        {
            if ((truth[border - 1], truth[border]) is not ({ } before, { } after) || before == after)
            {
                continue;
            }

            var end = Math.Min(truth.Length, border + toleranceFrames);
            for (var frame = Math.Max(0, border - toleranceFrames); frame < end; frame++)
            {
                forgiven[frame] = found[frame] == before || found[frame] == after ? truth[frame] : forgiven[frame];
            }
        }

        for (var frame = 0; frame < truth.Length; frame++)
        {
            if (truth[frame] is { } activity)
            {
                _counts[(int)activity, (int?)forgiven[frame] ?? LegActivities.Count]++;
            }
        }
    }

    private long Errors(LegActivity activity) =>
        FramesOf(activity) + Enum.GetValues<LegActivity>().Sum(truth => this[truth, activity]) - (2 * this[activity, activity]);
}
