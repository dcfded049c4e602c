namespace MotionStream.Pipeline;

/// <summary>Calendar time that never steps: read once at the start, and counted on from there with the monotonic clock.</summary>
public sealed class ServiceClock(TimeProvider time)
{
    private readonly long _startTimestamp = time.GetTimestamp();

    public DateTimeOffset StartedAt { get; } = time.GetUtcNow();

    /// <summary>The time since the start, in which every arrival and deadline in the pipeline is expressed.</summary>
    public TimeSpan Uptime => time.GetElapsedTime(_startTimestamp);

    public DateTimeOffset Now => StartedAt + Uptime;

    internal long ToUnixMicroseconds(TimeSpan uptime) =>
        (StartedAt + uptime - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;
}
