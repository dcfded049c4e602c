using MathNet.Numerics.Statistics;

namespace MotionStream.Cli.Bench;

internal sealed record Latencies(double P50Milliseconds, double P99Milliseconds, double P999Milliseconds)
{
    public static Latencies Of(IEnumerable<LoggedFrame> frames)
    {
        var sorted = frames.Select(frame => frame.LatencySeconds * 1000).OfType<double>().DefaultIfEmpty().Order().ToArray();
        return new Latencies(At(0.5), At(0.99), At(0.999));

        double At(double share) => Math.Round(SortedArrayStatistics.Quantile(sorted, share), 2);
    }
}

/// <summary>The bare socket loop under the same load.</summary>
internal sealed record FloorResult(Latencies Latency, double CpuMicrosecondsPerFrame, long DatagramsDropped);

/// <summary>How the steady gloves fared while more joined them for a while.</summary>
/// <param name="Latency">Of their frames that were analysed, from when shedding has begun.</param>
/// <param name="LeastShare">The share of its frames that was analysed, for the glove that fared worst.</param>
/// <param name="RecoverySeconds">
/// From the end of the surge to the first second with 99% of its frames analysed within the budget, if any.
/// </param>
internal sealed record SurgeResult(
    int Gloves, Latencies Latency, double LeastShare, double GreatestShare, double? RecoverySeconds);

/// <summary>One load. Counts cover the whole run; latency and costs cover it from the end of the warm-up.</summary>
internal sealed record BenchResult
{
    public required int Gloves { get; init; }

    public required int FramesPerDatagram { get; init; }

    public required long FramesSent { get; init; }

    public required long FramesProcessed { get; init; }

    public required long FramesShed { get; init; }

    public required long FramesLost { get; init; }

    /// <summary>By the kernel; null where the system does not tell.</summary>
    public required long? DatagramsDropped { get; init; }

    public required long Events { get; init; }

    public required Latencies Latency { get; init; }

    public required double CpuMicrosecondsPerFrame { get; init; }

    public required double BytesPerFrame { get; init; }

    public required int FullCollections { get; init; }

    /// <summary>What the live heap grew by, for each glove.</summary>
    public required double KilobytesPerGlove { get; init; }

    public required double WorkingSetMegabytes { get; init; }

    /// <summary>The share of a core that the service used before any glove came.</summary>
    public required double IdleCores { get; init; }

    public FloorResult? Floor { get; init; }

    public SurgeResult? Surge { get; init; }
}
