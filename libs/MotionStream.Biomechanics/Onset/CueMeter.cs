using System.Numerics;
using MotionStream.Signals.Filters;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;

namespace MotionStream.Biomechanics.Onset;

internal sealed class CueMeter(StreamFormat format)
{
    // Computed data has no scatter at all; these are a good sensor's.
    private readonly Surprise _rate = new(format, leastScatter: 0.15);
    private readonly Surprise _acceleration = new(format, leastScatter: 0.003);

    public Cue Next(in InertialSample sample)
    {
        if (sample.StartsAfresh)
        {
            _rate.Reset();
            _acceleration.Reset();
        }

        var (rate, acceleration) = (sample.Rate, sample.Acceleration);
        return new Cue(
            sample.TimeSeconds, rate.Length(), acceleration.Length(), _rate.Next(rate), _acceleration.Next(acceleration))
        {
            IsSound = _rate.IsReady && !sample.IsInterpolated,
            StartsAfresh = sample.StartsAfresh,
        };
    }

    /// <summary>A vector's distance from its level of a moment ago, over the root mean square of such distances lately.</summary>
    private sealed class Surprise(StreamFormat format, double leastScatter)
    {
        // The level is short, so that it keeps up with the sway of a resting head.
        private const double LevelSeconds = 0.016, ScatterSeconds = 0.15;
        private const int LeastLevelSamples = 3, LeastScatterSamples = 12;

        // The newest samples are kept out of both, or a turn would hide its own start.
        private const double GuardSeconds = 0.004;
        private const double NowSeconds = 0.002;

        private readonly MovingVector _now = new(format.FramesIn(NowSeconds));
        private readonly MovingVector _level = new(Math.Max(LeastLevelSamples, format.FramesIn(LevelSeconds)));
        private readonly MovingAverage _squares = new(Math.Max(LeastScatterSamples, format.FramesIn(ScatterSeconds)));
        private readonly Queue<(Vector3 Value, float Distance)> _guarded = [];
        private readonly int _guardSamples = format.FramesIn(GuardSeconds);

        public bool IsReady => _squares.IsFull;

        public float Next(Vector3 value)
        {
            _now.Add(value);
            var distance = _level.IsFull ? Vector3.Distance(_now.Mean, _level.Mean) : 0;
            var surprise = IsReady ? distance / Math.Max(Math.Sqrt(_squares.Mean), leastScatter) : 0;
            _guarded.Enqueue((value, distance));
            if (_guarded.Count > _guardSamples)
            {
                var past = _guarded.Dequeue();
                _level.Add(past.Value);
                _squares.Next((double)past.Distance * past.Distance);
            }

            return (float)surprise;
        }

        public void Reset()
        {
            _now.Reset();
            _level.Reset();
            _squares.Reset();
            _guarded.Clear();
        }
    }
}
