namespace MotionStream.Pipeline.Telemetry;

/// <summary>The lab's latency over the last five to ten seconds, for those who have no Prometheus to work it out.</summary>
public sealed class RecentLatency
{
    private const long WindowTicks = 5 * TimeSpan.TicksPerSecond;

    private readonly ServiceClock _clock;
    private readonly LatencyHistogram[] _windows = [new(), new()];
    private long _window;

    internal RecentLatency(ServiceClock clock) => _clock = clock;

    /// <summary>Null when no frame has been analysed lately.</summary>
    public TimeSpan? Quantile(double share)
    {
        Advance(_clock.Uptime);
        return LatencyHistogram.Quantile(_windows, share);
    }

    internal void Add(TimeSpan latency, TimeSpan uptime) => _windows[Advance(uptime) % 2].Add(latency);

    private long Advance(TimeSpan uptime)
    {
        var (window, previous) = (uptime.Ticks / WindowTicks, Volatile.Read(ref _window));
        if (window > previous && Interlocked.CompareExchange(ref _window, window, previous) == previous)
        {
            _windows[window % 2].Clear();
            if (window > previous + 1)
            {
                _windows[(window + 1) % 2].Clear();
            }
        }

        return window;
    }
}
