using MotionStream.Biomechanics.Legs;
using MotionStream.Signals.Analysis;

namespace MotionStream.Biomechanics.Activity;

/// <summary>A finished run of frames with one activity.</summary>
/// <param name="EndFrame">The first frame after the run.</param>
public sealed record ActivityEvent(
    LegActivity Activity, long StartFrame, long EndFrame, double StartSeconds, double EndSeconds, double DecidedSeconds)
    : MotionEvent("activity", StartSeconds, EndSeconds, DecidedSeconds);

/// <summary>The activity that has just begun, for those who cannot wait for its end.</summary>
public sealed record CurrentActivity : MotionEvent
{
    internal CurrentActivity(LegActivity? activity, double seconds)
        : base("current_activity", seconds, seconds, seconds) => (Activity, IsReading) = (activity, true);

    /// <summary>Null while both thighs are missing, and once the stream has ended.</summary>
    public LegActivity? Activity { get; }
}

/// <summary>
/// A gyroscope was found to read eight times too much, and is now rescaled; or it has turned out sound after all.
/// </summary>
public sealed record GyroscopeEvent(string Sensor, bool Amplified, double DecidedSeconds)
    : MotionEvent("gyroscope", DecidedSeconds, DecidedSeconds, DecidedSeconds);
