using MotionStream.Signals.Frames;

namespace MotionStream.Biomechanics.Legs;

/// <summary>What the legs can be recognised as doing.</summary>
public enum LegActivity : byte
{
    Walking,
    Running,
    GoingUp,
    GoingDown,
    Sitting,
    SittingDown,
    StandingUp,
    Standing,
}

/// <summary>Turns labels into activities, and activities into names.</summary>
public static class LegActivities
{
    internal const int Count = 8;

    /// <summary>The names in labels and in JSON, in the order of <see cref="LegActivity"/>.</summary>
    public static IReadOnlyList<string> Names { get; } =
        ["walking", "running", "going_up", "going_down", "sitting", "sitting_down", "standing_up", "standing"];

    public static string Name(this LegActivity activity) => Names[(int)activity];

    /// <summary>The activity that a label names, if any. To the legs, a ride in a lift is standing.</summary>
    public static LegActivity? Parse(string label)
    {
        var name = label.Trim().ToLowerInvariant().Replace(' ', '_');
        return name is "up_by_elevator" or "down_by_elevator" ? LegActivity.Standing
            : Names.ToList().IndexOf(name) is >= 0 and var index ? (LegActivity)index
            : null;
    }

    /// <summary>The labelled activity at each of a recording's times.</summary>
    public static LegActivity?[] OfFrames(ReadOnlySpan<double> timesSeconds, IEnumerable<LabelledInterval> labels)
    {
        var activities = new LegActivity?[timesSeconds.Length];
        var frame = 0;
        foreach (var label in labels)
        {
            var activity = Parse(label.Label);
            for (; frame < timesSeconds.Length && timesSeconds[frame] <= label.EndSeconds; frame++)
            {
                activities[frame] = timesSeconds[frame] >= label.StartSeconds ? activity : null;
            }
        }

        return activities;
    }

    internal static bool IsMoving(this LegActivity activity) => activity <= LegActivity.GoingDown;
}
