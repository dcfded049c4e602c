using MotionStream.Signals.Frames;

namespace MotionStream.Recordings;

/// <summary>Turns a label for each frame into an interval for each run of equal labels.</summary>
internal sealed class LabelRuns(ReadingLog log)
{
    private readonly List<LabelledInterval> _intervals = [];
    private string _label = "";
    private double _lastSeconds;

    /// <summary>The last interval may still grow.</summary>
    public IReadOnlyList<LabelledInterval> Intervals
    {
        get
        {
            ExtendOpenInterval();
            return _intervals;
        }
    }

    /// <param name="label">Empty for no movement.</param>
    public void Add(string label, double timeSeconds)
    {
        if (label != _label)
        {
            ExtendOpenInterval();
            _label = label;
            if (label.Length > 0)
            {
                _intervals.Add(_intervals.Count < ReadingLimits.Labels
                    ? new LabelledInterval(label, timeSeconds, timeSeconds)
                    : throw log.Error($"has more than {ReadingLimits.Labels} labelled movements"));
            }
        }

        _lastSeconds = timeSeconds;
    }

    private void ExtendOpenInterval()
    {
        if (_label.Length > 0 && _intervals[^1].EndSeconds < _lastSeconds)
        {
            _intervals[^1] = _intervals[^1] with { EndSeconds = _lastSeconds };
        }
    }
}
