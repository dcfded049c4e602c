using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Capture;

/// <summary>Counts down, records for a fixed time, and counts down again.</summary>
public sealed class CountdownCutter(double countdownSeconds, double takeSeconds) : ITakeCutter
{
    private double? _takeStartSeconds;

    public CapturePhase Phase { get; private set; } = CapturePhase.Countdown;

    public double? SecondsLeft { get; private set; } = countdownSeconds;

    public (double StartSeconds, double EndSeconds)? Add(Frame frame)
    {
        var now = frame.TimeSeconds;
        var start = _takeStartSeconds ??= now + countdownSeconds;
        if (now >= start + takeSeconds)
        {
            (_takeStartSeconds, Phase, SecondsLeft) = (now + countdownSeconds, CapturePhase.Countdown, countdownSeconds);
            return (start, now);
        }

        (Phase, SecondsLeft) = now < start
            ? (CapturePhase.Countdown, start - now)
            : (CapturePhase.Recording, start + takeSeconds - now);
        return null;
    }
}
