using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Classic;

/// <summary>Cuts takes out of a stream at a motion threshold, and reports those that the model accepts.</summary>
internal sealed class ClassicAnalyser(ClassicModel model, MotionGate gate, StreamFormat format) : IAnalyser
{
    private readonly FrameSequence _recent = new(format.Layout.ChannelCount);
    private readonly int _leadInFrames = format.FramesIn(gate.LeadInSeconds);
    private readonly int _quietFrames = format.FramesIn(gate.QuietSeconds);
    private readonly int _longestFrames = format.FramesIn(gate.LongestSeconds);
    private MotionLevel _level = new(format, gate.Rest);

    // The first and the latest frame above the threshold, as places in the recent frames.
    private (int First, int Last)? _motion;

    // After motion too long for a take, the frames of quiet that must pass before another can begin.
    private int _quietFramesOwed;

    public void Process(FrameSequence frames, ICollection<MotionEvent> events)
    {
        foreach (var frame in frames)
        {
            var now = _recent.Count;
            _recent.Add(frame);
            var isMoving = _level.Next(frame) > gate.Threshold;
            if (_quietFramesOwed > 0)
            {
                _quietFramesOwed = isMoving ? _quietFrames : _quietFramesOwed - 1;
            }
            else if (isMoving)
            {
                _motion = (_motion?.First ?? now, now);
            }

            if (_motion?.Last - _motion?.First > _longestFrames)
            {
                (_motion, _quietFramesOwed) = (null, _quietFrames);
            }
            else if (now - _motion?.Last >= _quietFrames)
            {
                Decide(events);
            }

            if (_motion is null && _recent.Count > 2 * _leadInFrames)
            {
                _recent.RemoveFirst(_recent.Count - _leadInFrames);
            }
        }
    }

    public void Finish(ICollection<MotionEvent> events)
    {
        Decide(events);
        _recent.Clear();
        _level = new MotionLevel(format, gate.Rest);
        _quietFramesOwed = 0;
    }

    private void Decide(ICollection<MotionEvent> events)
    {
        if (_motion is not var (first, last))
        {
            return;
        }

        _motion = null;
        var start = Math.Max(0, first - _leadInFrames);
        var end = Math.Min(_recent.Count - 1, last + format.FramesIn(gate.LeadOutSeconds));
        if (model.Accept(new Recording("", format, _recent.Slice(start, end - start + 1), [])) is var (movement, score))
        {
            var times = _recent.TimesSeconds;
            events.Add(new MovementEvent(movement, times[first], times[last], times[^1], score));
        }
    }
}
