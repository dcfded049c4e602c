using MotionStream.Signals.Frames;

namespace MotionStream.Protocol.Reassembly;

/// <summary>
/// A glove's time axis: seconds of device time since its first frame. It only goes forwards, through reboots and resets of
/// the device's clock, each of which shows as a break.
/// </summary>
public sealed class Timeline
{
    // Clear of the limit, so that rounding cannot hide the break.
    private const double ShortestPauseSeconds = StreamFormat.BreakSeconds + 0.1;

    // A greater step is a clock being set, say to the date, and would cost the axis its precision.
    private const double LongestPauseSeconds = 24 * 3600;

    private double _nextSegmentSeconds;
    private bool _hasFrames;

    public double LatestSeconds { get; private set; }

    /// <summary>What the device's clock would have read at time 0; null until a frame has tied the two together.</summary>
    public long? OriginMicroseconds { get; private set; }

    /// <summary>Carries on another timeline of the same glove. Without an origin, the next frame follows a break.</summary>
    public void Resume(long? originMicroseconds, double latestSeconds)
    {
        (LatestSeconds, _hasFrames) = (latestSeconds, originMicroseconds is not null || latestSeconds > 0);
        Restart(TimeSpan.Zero);
        OriginMicroseconds = originMicroseconds;
    }

    /// <summary>Says that the device's clock has started again, this long after the latest frame.</summary>
    public void Restart(TimeSpan pause)
    {
        OriginMicroseconds = null;
        _nextSegmentSeconds = _hasFrames ? LatestSeconds + Math.Max(pause.TotalSeconds, ShortestPauseSeconds) : 0;
    }

    /// <summary>The time of the next frame.</summary>
    public double Advance(long deviceMicroseconds)
    {
        if (Locate(deviceMicroseconds) - LatestSeconds is < 0 or > LongestPauseSeconds)
        {
            Restart(TimeSpan.Zero);
        }

        OriginMicroseconds ??= deviceMicroseconds - (long)(_nextSegmentSeconds * 1e6);
        _hasFrames = true;
        return LatestSeconds = Locate(deviceMicroseconds)!.Value;
    }

    /// <summary>Where a reading of the device's clock lies; null until a frame has tied the two together.</summary>
    public double? Locate(long deviceMicroseconds) => (deviceMicroseconds - OriginMicroseconds) / 1e6;
}
