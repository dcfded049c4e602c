using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Capture;

/// <summary>
/// Cuts a take wherever the hand leaves rest and comes back to it, with a little of that rest on both sides. A hand that never
/// quite rests has to move several times as fast as it does between takes.
/// </summary>
/// <param name="longestSeconds">Motion that goes on for longer is no take.</param>
public sealed class MotionCutter(StreamFormat format, double longestSeconds) : ITakeCutter
{
    // Well above a gyroscope's offset and a resting hand's tremor.
    private const float StillDegreesPerSecond = 18;

    // A hand that is busier than this between takes is not pausing, and its movements would not stand out.
    private const float MostRestDegreesPerSecond = 80;
    private const float TimesRest = 3;
    private const double LearningSeconds = 2;

    // Longer than the turn at the far end of a movement, and shorter than the pause that people leave between repetitions.
    // The higher the threshold, the longer that turn stays below it.
    private const double RestSeconds = 0.7;
    private const double RestlessRestSeconds = 1;
    private const double MarginSeconds = 0.3;
    private const double ShortestSeconds = 0.2;

    // A hung or saturated sensor would read as endless motion.
    private readonly FrameConditioner _conditioner = new(format);
    private readonly FrameSequence _conditioned = new(format.Layout.ChannelCount);
    private readonly MotionMeter _meter = new(format);
    private readonly RestLevel _rest = new();
    private double _firstMotionSeconds;
    private double? _lastMotionSeconds;
    private double? _lastStirSeconds;
    private int _movingFrames;

    public CapturePhase Phase { get; private set; } = CapturePhase.Settling;

    public double? SecondsLeft => null;

    private float ThresholdDegreesPerSecond =>
        Math.Max(StillDegreesPerSecond, TimesRest * Math.Min(_rest.DegreesPerSecond, MostRestDegreesPerSecond));

    public (double StartSeconds, double EndSeconds)? Add(Frame frame)
    {
        (double, double)? take = null;
        _conditioned.Clear();
        _conditioner.Add(frame, _conditioned);
        foreach (var conditioned in _conditioned)
        {
            take = Step(conditioned.TimeSeconds, _meter.NextRate(conditioned, ThresholdDegreesPerSecond)) ?? take;
        }

        return take;
    }

    private (double, double)? Step(double now, float degreesPerSecond)
    {
        var isMoving = degreesPerSecond > ThresholdDegreesPerSecond;
        var lastMotion = (_lastMotionSeconds = isMoving ? now : _lastMotionSeconds ?? now).Value;
        var lastStir = (_lastStirSeconds = degreesPerSecond > StillDegreesPerSecond ? now : _lastStirSeconds ?? now).Value;
        var isStill = now - lastStir >= RestSeconds;
        var isAtRest = isStill || now - lastMotion >= RestlessRestSeconds;
        var isBusy = _rest.DegreesPerSecond > MostRestDegreesPerSecond;
        _movingFrames += isMoving ? 1 : 0;
        if (Phase != CapturePhase.Recording)
        {
            _rest.Add(now, degreesPerSecond);
        }

        switch (Phase)
        {
            case CapturePhase.Settling when isStill:
                // What came before was a movement under way, and says nothing of how this hand rests.
                _rest.Forget();
                Phase = CapturePhase.Waiting;
                break;
            case CapturePhase.Settling when isAtRest && !isBusy && _rest.Seconds >= LearningSeconds:
                Phase = CapturePhase.Waiting;
                break;
            case CapturePhase.Waiting when isMoving:
                (Phase, _firstMotionSeconds, _movingFrames) = (CapturePhase.Recording, now, 1);
                break;
            case CapturePhase.Waiting when isBusy:
            case CapturePhase.Recording when lastMotion - _firstMotionSeconds > longestSeconds:
                Phase = CapturePhase.Settling;
                break;
            case CapturePhase.Recording when isAtRest:
                Phase = CapturePhase.Waiting;
                var isTwitch = _movingFrames < format.FramesIn(ShortestSeconds);
                return isTwitch ? null : (_firstMotionSeconds - MarginSeconds, lastMotion + MarginSeconds);
        }

        return null;
    }
}
