using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Capture;

/// <summary>Cuts a take wherever the hand leaves rest and comes back to it, with a little of that rest on both sides.</summary>
/// <param name="longestSeconds">Motion that goes on for longer is no take.</param>
public sealed class MotionCutter(StreamFormat format, double longestSeconds) : ITakeCutter
{
    // Well above a gyroscope's offset and a resting hand's tremor.
    private const float MovingDegreesPerSecond = 18;

    // Longer than the turn at the far end of a movement, and shorter than the pause that people leave between repetitions.
    private const double RestSeconds = 0.7;
    private const double MarginSeconds = 0.3;
    private const double ShortestSeconds = 0.2;

    // A hung or saturated sensor would read as endless motion.
    private readonly FrameConditioner _conditioner = new(format);
    private readonly FrameSequence _conditioned = new(format.Layout.ChannelCount);
    private readonly MotionMeter _meter = new(format);
    private double _firstMotionSeconds;
    private double? _lastMotionSeconds;

    public CapturePhase Phase { get; private set; } = CapturePhase.Settling;

    public double? SecondsLeft => null;

    public (double StartSeconds, double EndSeconds)? Add(Frame frame)
    {
        (double, double)? take = null;
        _conditioned.Clear();
        _conditioner.Add(frame, _conditioned);
        foreach (var conditioned in _conditioned)
        {
            take = Step(conditioned.TimeSeconds, _meter.Next(conditioned) > MovingDegreesPerSecond) ?? take;
        }

        return take;
    }

    private (double, double)? Step(double now, bool isMoving)
    {
        var lastMotion = (_lastMotionSeconds = isMoving ? now : _lastMotionSeconds ?? now).Value;
        var isAtRest = now - lastMotion >= RestSeconds;
        switch (Phase)
        {
            case CapturePhase.Settling when isAtRest:
                Phase = CapturePhase.Waiting;
                break;
            case CapturePhase.Waiting when isMoving:
                (Phase, _firstMotionSeconds) = (CapturePhase.Recording, now);
                break;
            case CapturePhase.Recording when lastMotion - _firstMotionSeconds > longestSeconds:
                Phase = CapturePhase.Settling;
                break;
            case CapturePhase.Recording when isAtRest:
                Phase = CapturePhase.Waiting;
                var isTwitch = lastMotion - _firstMotionSeconds < ShortestSeconds;
                return isTwitch ? null : (_firstMotionSeconds - MarginSeconds, lastMotion + MarginSeconds);
        }

        return null;
    }
}
