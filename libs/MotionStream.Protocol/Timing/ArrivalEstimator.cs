namespace MotionStream.Protocol.Timing;

/// <summary>
/// Estimates the rate and the losses of a glove that has no counter. The rate comes from the usual interval between arrivals,
/// which losses do not change; frames are lost when arrivals fall behind that rate and, unlike delayed ones, never catch up.
/// </summary>
internal sealed class ArrivalEstimator(double nominalRateHertz)
{
    private const int WindowFrames = 128;
    private const double RegularShare = 0.6;
    private const double Smoothing = 0.2;

    // The end of a window is judged by the least delayed of its last frames.
    private const int TailFrames = 32;

    private readonly double[] _arrivalsSeconds = new double[WindowFrames];
    private readonly double[] _intervalsSeconds = new double[WindowFrames - 1];
    private int _count;
    private double _periodSeconds = 1 / nominalRateHertz;
    private int _regularWindows;
    private double? _previousEndSeconds;
    private double _framesBehind;

    public double RateHertz => 1 / _periodSeconds;

    /// <returns>How many more frames are now thought lost.</returns>
    public long Add(double arrivalSeconds)
    {
        _arrivalsSeconds[_count++] = arrivalSeconds;
        if (_count < WindowFrames)
        {
            return 0;
        }

        _count = 0;
        UpdatePeriod();
        return TakeLosses();
    }

    private void UpdatePeriod()
    {
        for (var index = 0; index < _intervalsSeconds.Length; index++)
        {
            _intervalsSeconds[index] = _arrivalsSeconds[index + 1] - _arrivalsSeconds[index];
        }

        Array.Sort(_intervalsSeconds);
        var median = _intervalsSeconds[_intervalsSeconds.Length / 2];
        var (sum, regular) = (0.0, 0);
        foreach (var interval in _intervalsSeconds)
        {
            if (Math.Abs(interval - median) < median / 2)
            {
                sum += interval;
                regular++;
            }
        }

        // Bunched arrivals are close together whatever the glove's rate, and tell nothing about it.
        if (regular >= RegularShare * _intervalsSeconds.Length && median * nominalRateHertz is > 0.5 and < 2)
        {
            _periodSeconds = double.Lerp(_periodSeconds, sum / regular, Math.Max(Smoothing, 1.0 / ++_regularWindows));
        }
    }

    private long TakeLosses()
    {
        var endSeconds = double.MaxValue;
        for (var back = 0; back < TailFrames; back++)
        {
            endSeconds = Math.Min(endSeconds, _arrivalsSeconds[WindowFrames - 1 - back] + (back * _periodSeconds));
        }

        var behind = ((endSeconds - _previousEndSeconds) / _periodSeconds) - WindowFrames ?? 0;
        _previousEndSeconds = endSeconds;

        // Only what was already owed a window ago counts, since a stalled link may yet deliver the rest.
        var owed = Math.Max(-TailFrames, _framesBehind + behind);
        var lost = (long)Math.Max(0, Math.Min(_framesBehind, owed));
        _framesBehind = owed - lost;
        return lost;
    }
}
