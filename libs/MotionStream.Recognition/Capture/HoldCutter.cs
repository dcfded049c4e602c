using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Capture;

/// <summary>
/// Cuts takes of a held posture. The wearer forms it during a countdown, and the take is the first stretch after that in which
/// the hand stays as it is, so that neither the way into the posture nor the way out is taught.
/// </summary>
public sealed class HoldCutter(StreamFormat format, double countdownSeconds, double takeSeconds) : ITakeCutter
{
    // A real hand that holds a posture drifts more slowly than this, and one that moves freely seldom does for a whole second.
    private const float SteadyDegreesPerSecond = 60;

    private readonly FrameConditioner _conditioner = new(format);
    private readonly FrameSequence _conditioned = new(format.Layout.ChannelCount);
    private readonly MotionMeter _meter = new(format);
    private double? _readySeconds;
    private double? _heldSinceSeconds;

    public CapturePhase Phase { get; private set; } = CapturePhase.Countdown;

    public double? SecondsLeft { get; private set; } = countdownSeconds;

    public (double StartSeconds, double EndSeconds)? Add(Frame frame)
    {
        (double, double)? take = null;
        _conditioned.Clear();
        _conditioner.Add(frame, _conditioned);
        foreach (var conditioned in _conditioned)
        {
            take = Step(conditioned.TimeSeconds, _meter.NextDrift(conditioned) < SteadyDegreesPerSecond) ?? take;
        }

        return take;
    }

    private (double, double)? Step(double now, bool isSteady)
    {
        var ready = _readySeconds ??= now + countdownSeconds;
        _heldSinceSeconds = isSteady && now >= ready ? _heldSinceSeconds ?? now : null;
        if (_heldSinceSeconds is not { } start)
        {
            Phase = now < ready ? CapturePhase.Countdown : CapturePhase.Settling;
            SecondsLeft = now < ready ? ready - now : null;
            return null;
        }

        if (now < start + takeSeconds)
        {
            (Phase, SecondsLeft) = (CapturePhase.Recording, start + takeSeconds - now);
            return null;
        }

        (_readySeconds, _heldSinceSeconds) = (now + countdownSeconds, null);
        (Phase, SecondsLeft) = (CapturePhase.Countdown, countdownSeconds);
        return (start, now);
    }
}
