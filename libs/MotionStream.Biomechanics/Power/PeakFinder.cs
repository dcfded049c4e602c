using MotionStream.Signals.Filters;
using MotionStream.Signals.Inertial;

namespace MotionStream.Biomechanics.Power;

internal readonly record struct Peak(double TimeSeconds, Effort Effort);

/// <summary>Finds the local maxima of the acceleration's length that are large enough to be steps.</summary>
internal sealed class PeakFinder(double rateHertz)
{
    // Below the published 5 Hz, which lets through the two or three humps that each step has in a pocket.
    private const double CutoffHertz = 2;
    private const int Order = 4;

    // How long that filter holds back a wave of ordinary walking.
    private const double DelaySeconds = 0.24;

    private const double LeastSwingG = 0.05, ShareOfRecentSwing = 0.3, RecentSeconds = 2;
    private const double ShortestStepSeconds = 0.25;
    private const double LargestG = 8;

    private readonly Butterworth _filter = Butterworth.LowPass(CutoffHertz, rateHertz, Order);
    private readonly double _fading = Math.Exp(-1 / (RecentSeconds * rateHertz));
    private bool _isRising;
    private double _extreme = double.PositiveInfinity;
    private double _trough;
    private double _recentSwing;
    private double _previous, _beforePrevious;
    private double _lastPeakSeconds = double.NegativeInfinity;
    private Peak _candidate;

    /// <returns>A peak that the signal has now fallen far enough from.</returns>
    public Peak? Add(in InertialSample sample, Effort effort)
    {
        var value = _filter.Next(Math.Min(sample.Acceleration.Length(), LargestG));
        if (_isRising && _previous == _extreme && value < _previous)
        {
            // The top of the parabola through three samples: the step method would take rounding for changes of speed.
            var samplesAgo = 1.5 - ((_previous - _beforePrevious) / ((2 * _previous) - _beforePrevious - value));
            _candidate = new Peak(sample.TimeSeconds - (samplesAgo / rateHertz) - DelaySeconds, effort);
        }

        (_beforePrevious, _previous) = (_previous, value);
        _recentSwing *= _fading;
        _extreme = _isRising ? Math.Max(_extreme, value) : Math.Min(_extreme, value);
        return Math.Abs(value - _extreme) > Math.Max(LeastSwingG, ShareOfRecentSwing * _recentSwing) ? Reverse(value) : null;
    }

    public void Reset()
    {
        _filter.Reset();
        (_isRising, _extreme, _recentSwing, _lastPeakSeconds) = (false, double.PositiveInfinity, 0, double.NegativeInfinity);
    }

    private Peak? Reverse(double value)
    {
        var passed = _extreme;
        (_isRising, _extreme) = (!_isRising, value);
        if (_isRising)
        {
            _trough = passed;
            return null;
        }

        _recentSwing = Math.Max(_recentSwing, passed - _trough);
        if (_candidate.TimeSeconds - _lastPeakSeconds < ShortestStepSeconds)
        {
            return null;
        }

        _lastPeakSeconds = _candidate.TimeSeconds;
        return _candidate;
    }
}
