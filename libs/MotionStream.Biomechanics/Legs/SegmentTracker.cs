using System.Numerics;

namespace MotionStream.Biomechanics.Legs;

/// <summary>Repairs one sensor's samples and derives its angle, from the past alone.</summary>
/// <param name="fullScale">Where the gyroscope clips, in °/s as read.</param>
internal sealed class SegmentTracker(Segment segment, float fullScale)
{
    private const float ClippedShare = 0.995f;

    // A clip's error fades as the accelerometer corrects the angle. Below this many degrees it is lost in the other errors.
    private const float CleanDegrees = 1;
    private static readonly float Fading = 1 - Smoother.ShareFor(2);

    private readonly GainDetector _gain = new(segment);
    private readonly RestTracker _rest = new();
    private readonly GravityFilter _gravity = new();
    private readonly ClipBridge _bridge = new();
    private Vector3 _rateBefore;
    private float _bridgedDegrees;

    public SegmentSample Add(Vector3 acceleration, Vector3 rateAsRead)
    {
        var wasAmplified = _gain.IsAmplified;
        _gain.Add(acceleration, rateAsRead.Y);
        if (_gain.IsAmplified != wasAmplified)
        {
            _gravity.Restart();
        }

        _rest.Add(acceleration, rateAsRead);
        var scale = _gain.IsAmplified ? 1 / GainDetector.FalseGain : 1;
        var rate = (rateAsRead - _rest.Offset) * scale;
        var isClipped = Math.Abs(rateAsRead.Y) >= ClippedShare * fullScale;
        var lostDegrees = _bridge.Add(rateAsRead.Y, isClipped) * scale / LegDevice.RateHertz;
        _bridgedDegrees = (_bridgedDegrees * Fading) + Math.Abs(lostDegrees);

        // By the trapezoid rule: the newest rate alone would put the angle half a frame ahead, which is 2° in mid-swing.
        var turnDegrees = (rateAsRead + _rateBefore - (2 * _rest.Offset)) * (scale / 2 / LegDevice.RateHertz);
        _rateBefore = rateAsRead;
        _gravity.Add(acceleration, turnDegrees + (lostDegrees * Vector3.UnitY));
        return new SegmentSample(acceleration, rate, _gravity.AngleDegrees)
        {
            IsAmplified = _gain.IsAmplified,
            IsStill = _rest.IsStill,
            IsAngleClean = _gravity.HasSettled && !isClipped && _bridgedDegrees < CleanDegrees,
        };
    }

    public SegmentSample AddMissing()
    {
        _gain.Interrupt();
        _gravity.Restart();
        return SegmentSample.Missing;
    }
}
