using System.Numerics;

namespace MotionStream.Pipeline.Telemetry;

/// <summary>Counts of durations in buckets about 3% wide, from a microsecond to over an hour. Any thread may add to it.</summary>
public sealed class LatencyHistogram
{
    private const int PrecisionBits = 5;
    private const int BucketsPerOctave = 1 << PrecisionBits;

    private readonly long[] _counts = new long[(32 - PrecisionBits + 1) * BucketsPerOctave];

    public void Add(TimeSpan duration)
    {
        var microseconds = uint.CreateSaturating(duration.Ticks / TimeSpan.TicksPerMicrosecond);
        var shift = Math.Max(0, BitOperations.Log2(microseconds) - PrecisionBits);
        Interlocked.Increment(ref _counts[(shift * BucketsPerOctave) + (microseconds >> shift)]);
    }

    public void Clear() => Array.Clear(_counts);

    /// <summary>The upper edge of the bucket that holds this share of the durations; null when there are none.</summary>
    public TimeSpan? Quantile(double share) => Quantile([this], share);

    internal static TimeSpan? Quantile(IReadOnlyList<LatencyHistogram> histograms, double share)
    {
        var counts = Enumerable.Range(0, histograms[0]._counts.Length)
            .Select(bucket => histograms.Sum(one => one._counts[bucket])).ToList();
        var rank = (long)Math.Ceiling(share * counts.Sum());
        if (rank == 0)
        {
            return null;
        }

        var bucket = counts.FindIndex(count => (rank -= count) <= 0);
        var shift = Math.Max(0, (bucket / BucketsPerOctave) - 1);
        return TimeSpan.FromMicroseconds((long)(bucket - (shift * BucketsPerOctave) + 1) << shift);
    }
}
