using System.Numerics;
using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Activity;

/// <summary>What both forms share: RapidHARe's directional features, which tell sitting down from standing up.</summary>
internal abstract class ActivityFeatures(int ownCount) : LegFeatures(ownCount + 4)
{
    private const int LagFrames = 15;

    private readonly DelayLine[] _past = [new(LagFrames), new(LagFrames), new(LagFrames), new(LagFrames)];

    public static ActivityFeatures For(LegMethod method) => method == LegMethod.Paper ? new Paper() : new Extended();

    protected override void Compute(in LegFrame frame)
    {
        var (right, left) = (frame[Segment.RightThigh].Acceleration, frame[Segment.LeftThigh].Acceleration);
        ReadOnlySpan<float> now = [right.X, right.Z, left.X, left.Z];
        for (var index = 0; index < now.Length; index++)
        {
            Put(now[index] - _past[index].Add(now[index]));
        }
    }

    /// <summary>All 38 channels.</summary>
    private sealed class Paper() : ActivityFeatures(38)
    {
        protected override void Compute(in LegFrame frame)
        {
            base.Compute(frame);
            foreach (ref readonly var sample in frame.Segments)
            {
                var (acceleration, rate) = (sample.Acceleration, sample.LimitedRate);
                Put(acceleration.X, acceleration.Y, acceleration.Z, rate.X, rate.Y, rate.Z);
            }

            Put(frame.EmgRight, frame.EmgLeft);
        }
    }

    /// <summary>
    /// The sagittal channels only, since the others and the EMG say more of how the device was put on than of the activity; then
    /// the thighs' angles, and how vigorously each pair of segments swings and shakes.
    /// </summary>
    private sealed class Extended() : ActivityFeatures(27)
    {
        private const int Pairs = LegDevice.SegmentCount / 2;

        private readonly Vector3[] _before = [.. Enumerable.Repeat(Vector3.NaN, LegDevice.SegmentCount)];
        private readonly Smoother[] _swing = [.. Enumerable.Repeat(new Smoother(0.3f), Pairs)];
        private readonly Smoother[] _shake = [.. Enumerable.Repeat(new Smoother(0.3f), Pairs)];
        private Smoother _commonRate = new(0.05f);

        protected override void Compute(in LegFrame frame)
        {
            base.Compute(frame);
            foreach (ref readonly var sample in frame.Segments)
            {
                Put(sample.Acceleration.X, sample.Acceleration.Z, sample.SwingRate);
            }

            var (right, left) = (frame[Segment.RightThigh], frame[Segment.LeftThigh]);
            Put(right.AngleDegrees + left.AngleDegrees, right.AngleDegrees - left.AngleDegrees);
            Put(_commonRate.Add(right.SwingRate + left.SwingRate));
            for (var pair = 0; pair < Pairs; pair++)
            {
                (right, left) = (frame.Segments[pair], frame.Segments[pair + Pairs]);
                var swing = MeanOfPresent(Math.Abs(right.SwingRate), Math.Abs(left.SwingRate));
                var shake = MeanOfPresent(Jolt(frame, pair), Jolt(frame, pair + Pairs));

                // The constants, in °/s and g, flatten the logarithm at the level of noise.
                Put(MathF.Log(_swing[pair].Add(swing) + 2), MathF.Log(_shake[pair].Add(shake) + 0.02f));
            }
        }

        private static float MeanOfPresent(float right, float left) =>
            float.IsNaN(right) ? left : float.IsNaN(left) ? right : (right + left) / 2;

        private float Jolt(in LegFrame frame, int segment)
        {
            var before = _before[segment];
            _before[segment] = frame.Segments[segment].Acceleration;
            return Vector3.Distance(before, _before[segment]);
        }
    }
}
