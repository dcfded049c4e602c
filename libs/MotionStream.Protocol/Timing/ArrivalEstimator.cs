namespace MotionStream.Protocol.Timing;

/// <summary>
/// Estimates the rate and the losses of a glove that has no counter. The rate comes from the usual interval between arrivals,
/// which losses do not change; frames are lost when arrivals fall behind that rate and, unlike delayed ones, never catch up.
/// </summary>
internal sealed class ArrivalEstimator(double nominalRateHertz)
{
    private const int WindowFrames = 128;
    private const int AveragedWindows = 50;

    // Arrivals are regular when this share of their intervals lie within the tolerance of one value.
    private const double RegularShare = 0.4;
    private const double Tolerance = 0.4;
    private const int ModeSteps = 8;

    // The end of a window is judged by the least delayed of its last frames.
    private const int TailFrames = 32;

    private readonly double[] _arrivalsSeconds = new double[WindowFrames];
    private readonly double[] _intervalsSeconds = new double[WindowFrames - 1];
    private int _count;
    private Average _usualInterval = new(1 / nominalRateHertz);
    private Average _meanInterval = new(1 / nominalRateHertz);
    private double? _previousEndSeconds;
    private double _framesBehind;

    public double RateHertz => 1 / PeriodSeconds;

    // A glove sends at least as fast as its frames arrive.
    private double PeriodSeconds => Math.Max(ShortestPeriodSeconds, Math.Min(_usualInterval.Seconds, _meanInterval.Seconds));

    // Bunched arrivals are close together whatever the glove's rate, and tell nothing about it.
    private double ShortestPeriodSeconds => 0.5 / nominalRateHertz;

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

        _meanInterval.Add(_intervalsSeconds.Average());

        // The search for the commonest interval starts at the median, unless losses have doubled half of them.
        Array.Sort(_intervalsSeconds);
        var (third, median) = (_intervalsSeconds[_intervalsSeconds.Length / 3], _intervalsSeconds[_intervalsSeconds.Length / 2]);
        var (usual, share) = (median < (1 + Tolerance) * third ? median : third, 0.0);
        for (var step = 0; step < ModeSteps; step++)
        {
            (usual, share) = MeanNear(usual);
        }

        if (share >= RegularShare && usual > ShortestPeriodSeconds)
        {
            _usualInterval.Add(usual);
        }
    }

    private (double Seconds, double Share) MeanNear(double seconds)
    {
        var (sum, count) = (0.0, 0);
        foreach (var interval in _intervalsSeconds)
        {
            if (Math.Abs(interval - seconds) <= Tolerance * seconds)
            {
                sum += interval;
                count++;
            }
        }

        return (sum / Math.Max(1, count), (double)count / _intervalsSeconds.Length);
    }

    private long TakeLosses()
    {
        var endSeconds = double.MaxValue;
        for (var back = 0; back < TailFrames; back++)
        {
            endSeconds = Math.Min(endSeconds, _arrivalsSeconds[WindowFrames - 1 - back] + (back * PeriodSeconds));
        }

        var behind = ((endSeconds - _previousEndSeconds) / PeriodSeconds) - WindowFrames ?? 0;
        _previousEndSeconds = endSeconds;

        // Only what was already owed a window ago counts, since a stalled link may yet deliver the rest.
        var owed = Math.Max(-TailFrames, _framesBehind + behind);
        var lost = (long)Math.Max(0, Math.Min(_framesBehind, owed));
        _framesBehind = owed - lost;
        return lost;
    }

    /// <summary>A running mean over recent windows, which starts from a guess and forgets it at the first window.</summary>
    private struct Average(double guessSeconds)
    {
        private int _windows;

        public double Seconds { get; private set; } = guessSeconds;

        public void Add(double seconds)
        {
            _windows = Math.Min(_windows + 1, AveragedWindows);
            Seconds = double.Lerp(Seconds, seconds, 1.0 / _windows);
        }
    }
}
