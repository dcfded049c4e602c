using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Control;

/// <summary>
/// How far both thighs have just turned the same way. Muscles also tense for a shuffle on the chair or before a first step, so
/// the extended controller believes an intent only once this confirms it.
/// </summary>
internal sealed class ThighTravel
{
    // A false sit is a fall, so it takes more.
    private const float SitDegrees = 20;
    private const float StandDegrees = 8;

    private readonly Thigh _right = new(), _left = new();
    private float _least, _most;

    public bool ConfirmsSitting => _least > SitDegrees && _least > _most / 2;

    public bool ConfirmsStanding => _most < -StandDegrees;

    public void Add(in LegFrame frame)
    {
        var (right, left) = (_right.Add(frame[Segment.RightThigh]), _left.Add(frame[Segment.LeftThigh]));
        (_least, _most) = (Math.Min(right, left), Math.Max(right, left));
    }

    private sealed class Thigh
    {
        // The gyroscope is quicker, but may be amplified and not yet found out: the accelerometer must have seen this share.
        private const float WitnessedShare = 1 / 3f;

        private Smoother _usualAngle = new(1), _tilt = new(0.1f), _usualTilt = new(1);

        /// <returns>The degrees turned forwards in about the last second; zero when the two sensors disagree.</returns>
        public float Add(SegmentSample sample)
        {
            var tilt = _tilt.Add(float.RadiansToDegrees(MathF.Atan2(sample.Acceleration.Z, -sample.Acceleration.X)));
            var claimed = sample.AngleDegrees - _usualAngle.Add(sample.AngleDegrees);
            var witnessed = tilt - _usualTilt.Add(tilt);
            return witnessed / claimed > WitnessedShare ? claimed : 0;
        }
    }
}
