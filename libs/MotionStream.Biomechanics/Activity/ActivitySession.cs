using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;
using MotionStream.Signals.Analysis;

namespace MotionStream.Biomechanics.Activity;

/// <summary>Turns the recogniser's and the controller's decisions into events.</summary>
internal sealed class ActivitySession(ActivityParameters model) : ILegSession
{
    private readonly ActivityRecogniser _recogniser = new(model);
    private readonly Controller? _controller = model.Controller is null ? null : new Controller(model.Controller, model.Method);
    private readonly bool[] _isAmplified = new bool[LegDevice.SegmentCount];
    private LegActivity? _activity;
    private StreamPosition _start;
    private double _latestSeconds;

    public void Add(in LegFrame frame, StreamPosition position, ICollection<MotionEvent> events)
    {
        ReportGains(frame, position, events);
        var activity = _recogniser.Add(frame);
        if (activity != _activity)
        {
            Change(activity, position, events);
        }

        _latestSeconds = position.Seconds;
        if (_controller?.Add(frame) is { } change)
        {
            events.Add(new ControlEvent(change, position));
        }
    }

    public void Finish(StreamPosition last, ICollection<MotionEvent> events)
    {
        _latestSeconds = last.Seconds;
        if (_activity is not null)
        {
            Change(null, last with { Frame = last.Frame + 1 }, events);
        }
    }

    private void ReportGains(in LegFrame frame, StreamPosition position, ICollection<MotionEvent> events)
    {
        for (var segment = 0; segment < _isAmplified.Length; segment++)
        {
            if (frame.Segments[segment] is { IsMissing: false, IsAmplified: var isAmplified }
                && isAmplified != _isAmplified[segment])
            {
                _isAmplified[segment] = isAmplified;
                events.Add(new GyroscopeEvent(LegDevice.NameOf((Segment)segment), isAmplified, position.Seconds));
            }
        }
    }

    private void Change(LegActivity? next, StreamPosition position, ICollection<MotionEvent> events)
    {
        // A slow device's frame counts as several of the model's, so a run can be over before its first frame is.
        if (_activity is { } activity && position.Frame > _start.Frame)
        {
            events.Add(
                new ActivityEvent(activity, _start.Frame, position.Frame, _start.Seconds, _latestSeconds, position.Seconds));
        }

        (_activity, _start) = (next, position);
        events.Add(new CurrentActivity(next, position.Seconds));
    }
}
