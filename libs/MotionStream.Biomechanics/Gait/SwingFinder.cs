using System.Numerics;
using System.Runtime.InteropServices;
using MotionStream.Signals.Filters;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;

namespace MotionStream.Biomechanics.Gait;

/// <summary>
/// Cuts one foot's stream into swings, each from the stillest instant before it to the stillest after. It goes by the foot's
/// activity, a sum in g of measures that do not depend on how the sensor is mounted.
/// </summary>
internal sealed class SwingFinder(StreamFormat format, bool usesGyroscope)
{
    private const double WindowSeconds = 0.1;
    private const double SmoothingHertz = 10;
    private const double DegreesPerSecondWorthOneG = 200;

    // A swing starts well above the flat foot's activity, and ends well below its own peak.
    private const double LeastSwingActivity = 0.4, RiseOverFlat = 2.5, MostFlatActivity = 1;
    private const double RestActivity = 0.15, ShareOfPeak = 0.17;

    private const double SettlingSeconds = 0.06;
    private const double FlatAgesSeconds = 0.4;
    private const double LongestSwingSeconds = 3, LongestHoverSeconds = 0.3;

    private readonly int _window = format.FramesIn(WindowSeconds);
    private readonly VectorFilter _smoothing =
        new(() => Butterworth.LowPass(Math.Min(SmoothingHertz, 0.4 * format.RateHertz), format.RateHertz));

    private readonly MovingVector _acceleration = new(format.FramesIn(WindowSeconds));
    private readonly MovingAverage _effort = new(format.FramesIn(WindowSeconds));
    private readonly List<InertialSample> _samples = [];
    private bool _isSwinging;
    private bool _followsOn;
    private double _peakActivity;
    private int _settledSamples;
    private int _stillSamples;
    private Flat _flat = Flat.None;
    private Vector3 _levelBefore;

    /// <returns>The swing that this sample ends, if any, valid until the next call.</returns>
    public Swing Add(in InertialSample sample)
    {
        if (sample.StartsAfresh)
        {
            _smoothing.Reset();
            _acceleration.Reset();
            _effort.Reset();
            _samples.Clear();
            GiveUp();
        }

        _samples.Add(sample);
        var smooth = _smoothing.Next(sample.Acceleration);
        _acceleration.Add(smooth);
        _effort.Next(Math.Abs(smooth.Length() - 1) + (usesGyroscope ? sample.Rate.Length() / DegreesPerSecondWorthOneG : 0));
        var now = new Flat(_effort.Mean + (2 * _acceleration.Spread), _samples.Count, _acceleration.Mean);
        if (_isSwinging)
        {
            return Follow(now);
        }

        if (_acceleration.IsFull)
        {
            Wait(now);
        }

        return default;
    }

    /// <returns>A swing whose foot had only just come down.</returns>
    public Swing Finish() => _isSwinging && _settledSamples > 0 ? End() : default;

    private void Wait(Flat now)
    {
        // The stillest instant is forgotten in time, or a swing would begin with all the standing before it.
        var ageSeconds = (now.End - _flat.End) / format.RateHertz;
        var isOld = ageSeconds > FlatAgesSeconds * (now.Activity < LeastSwingActivity / 2 ? 1 : 3);
        if (!(now.Activity > _flat.Activity) || isOld)
        {
            _flat = now;
        }

        _isSwinging =
            _flat.Activity < MostFlatActivity && now.Activity > Math.Max(LeastSwingActivity, RiseOverFlat * _flat.Activity);
        if (_isSwinging || _flat.End > format.RateHertz)
        {
            _samples.RemoveRange(0, _flat.End - _window);
            _flat = _flat with { End = _window };
        }

        if (_isSwinging)
        {
            (_levelBefore, _peakActivity, _settledSamples, _flat) = (_flat.Level, now.Activity, 0, Flat.None);
        }
    }

    private Swing Follow(Flat now)
    {
        _peakActivity = Math.Max(_peakActivity, now.Activity);

        // A foot in the air can be calm for a moment, but then it is not level.
        var hasSettled =
            now.Activity + Vector3.Distance(now.Level, _levelBefore) < Math.Max(RestActivity, ShareOfPeak * _peakActivity);
        _settledSamples = hasSettled ? _settledSamples + 1 : 0;
        _flat = !hasSettled ? Flat.None : now.Activity < _flat.Activity ? now : _flat;
        if (_settledSamples >= format.FramesIn(SettlingSeconds))
        {
            return End();
        }

        // Something that comes to rest at another angle is no swinging foot, or one whose level must be learnt again.
        _stillSamples = now.Activity < RestActivity ? _stillSamples + 1 : 0;
        if (_stillSamples > format.FramesIn(LongestHoverSeconds) || _samples.Count > format.FramesIn(LongestSwingSeconds))
        {
            GiveUp();
        }

        return default;
    }

    private Swing End()
    {
        var swing = new Swing
        {
            Samples = CollectionsMarshal.AsSpan(_samples)[.._flat.End],
            FlatSamples = _window,
            FollowsOn = _followsOn,
        };
        (_isSwinging, _followsOn) = (false, true);
        return swing;
    }

    private void GiveUp() => (_isSwinging, _followsOn, _flat) = (false, false, Flat.None);

    /// <param name="End">The number of samples held up to and including its window.</param>
    /// <param name="Level">The mean acceleration in its window.</param>
    private readonly record struct Flat(double Activity, int End, Vector3 Level)
    {
        public static Flat None => new(double.PositiveInfinity, 0, default);
    }
}
