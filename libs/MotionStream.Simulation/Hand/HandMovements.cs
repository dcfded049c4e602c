using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Hand;

/// <summary>The names of the movements that the simulated hand can perform.</summary>
public static class HandMovements
{
    public const string DrawLine = "draw_line";
    public const string MoveIndexSideways = "move_index_sideways";
    public const string TiltAway = "tilt_away";
    public const string TiltLeft = "tilt_left";
    public const string TiltTowards = "tilt_towards";
    public const string TiltRight = "tilt_right";

    /// <summary>A bend of each single finger, from <c>bend_thumb</c> to <c>bend_little</c>.</summary>
    public static IReadOnlyList<string> FingerBends { get; } = [.. Enum.GetValues<Finger>().Select(Bend)];

    /// <summary>The seven movements on which the classic method was published.</summary>
    public static IReadOnlyList<string> Classic { get; } =
        [DrawLine, Bend(Finger.Ring), MoveIndexSideways, TiltAway, TiltLeft, TiltTowards, TiltRight];

    public static IReadOnlyList<string> All { get; } = [.. FingerBends.Union(Classic)];

    public static string Bend(Finger finger) => $"bend_{finger.ToString().ToLowerInvariant()}";
}
