using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Biomechanics.Legs;

/// <summary>A frame of the device's own stream.</summary>
/// <param name="Frame">Counted from 0, across breaks.</param>
internal readonly record struct StreamPosition(long Frame, double Seconds);

/// <summary>The analysis of one unbroken stream of legs.</summary>
internal interface ILegSession
{
    void Add(in LegFrame frame, StreamPosition position, ICollection<MotionEvent> events);

    /// <param name="last">The stream's last frame.</param>
    void Finish(StreamPosition last, ICollection<MotionEvent> events);
}

/// <summary>Feeds a device's frames to a session, and starts a new one after each break.</summary>
internal sealed class LegAnalyser(StreamFormat format, Func<ILegSession> start) : IAnalyser
{
    private LegInput _input = new(format);
    private ILegSession? _session;
    private StreamPosition _position = new(-1, 0);

    public void Process(FrameSequence frames, ICollection<MotionEvent> events)
    {
        foreach (var frame in frames)
        {
            _session ??= start();
            _position = new StreamPosition(_position.Frame + 1, frame.TimeSeconds);
            foreach (ref readonly var legs in _input.Add(frame))
            {
                _session.Add(legs, _position, events);
            }
        }
    }

    public void Finish(ICollection<MotionEvent> events)
    {
        if (_session is not null)
        {
            _session.Finish(_position, events);
            (_session, _input) = (null, new LegInput(format));
        }
    }
}
