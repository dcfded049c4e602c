namespace MotionStream.Recordings.Timing;

/// <summary>A unit in which a file holds its times.</summary>
public sealed record TimeUnit(string Name, double PerSecond)
{
    public static TimeUnit Seconds { get; } = new("s", 1);

    public static TimeUnit Milliseconds { get; } = new("ms", 1e3);

    public static TimeUnit Microseconds { get; } = new("µs", 1e6);

    public static TimeUnit Nanoseconds { get; } = new("ns", 1e9);

    internal static IEnumerable<TimeUnit> All => [Seconds, Milliseconds, Microseconds, Nanoseconds];

    /// <summary>Null for a name that is no unit of time.</summary>
    public static TimeUnit? Parse(string name) => name.Trim().ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" or "с" or "сек" => Seconds,
        "ms" or "msec" or "millis" or "milliseconds" or "мс" => Milliseconds,
        "us" or "\u00B5s" or "\u03BCs" or "usec" or "micros" or "microseconds" or "мкс" => Microseconds,
        "ns" or "nsec" or "nanos" or "nanoseconds" or "нс" => Nanoseconds,
        _ => null,
    };
}
