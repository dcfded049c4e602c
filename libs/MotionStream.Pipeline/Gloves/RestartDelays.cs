namespace MotionStream.Pipeline.Gloves;

/// <summary>The back-off for a failed actor or stream: it doubles with each failure, and resets after a calm spell.</summary>
internal static class RestartDelays
{
    public static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(100);
    public static readonly TimeSpan Longest = TimeSpan.FromSeconds(10);
    public static readonly TimeSpan ForgottenAfter = TimeSpan.FromSeconds(30);

    public static TimeSpan After(TimeSpan previous) =>
        TimeSpan.FromTicks(Math.Clamp(previous.Ticks * 2, Shortest.Ticks, Longest.Ticks));
}
