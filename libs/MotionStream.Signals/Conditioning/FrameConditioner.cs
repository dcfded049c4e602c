using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Conditioning;

/// <summary>
/// Turns frames as they were measured into frames fit to analyse: faulty sensors become missing, and short gaps are
/// interpolated. Live streams and files both pass through here, which is why they give the same events.
/// </summary>
public sealed class FrameConditioner(StreamFormat format)
{
    private readonly SensorScreen _screen = new(format);
    private readonly GapFiller _gaps = new(format);
    private readonly SampleState[] _states = new SampleState[format.Layout.ChannelCount];
    private double _lastTimeSeconds = double.NaN;

    /// <summary>The sensors that gave nothing usable in the latest frame, one bit each.</summary>
    public uint SilentSensors { get; private set; }

    /// <summary>Frames that were passed on with at least one interpolated sample.</summary>
    public long FramesInterpolated => _gaps.FramesInterpolated;

    /// <summary>A whole recording, conditioned.</summary>
    public static Recording Apply(Recording recording)
    {
        var conditioner = new FrameConditioner(recording.Format);
        var frames = new FrameSequence(recording.Frames.ChannelCount, recording.Frames.Count);
        foreach (var frame in recording.Frames)
        {
            if (conditioner.BreaksBefore(frame))
            {
                conditioner.Flush(frames);
            }

            conditioner.Add(frame, frames);
        }

        conditioner.Flush(frames);
        return recording with { Frames = frames };
    }

    /// <summary>Whether time jumps to this frame, forwards or back; if so, call <see cref="Flush"/> before adding it.</summary>
    public bool BreaksBefore(Frame frame) => StreamFormat.IsBreak(frame.TimeSeconds - _lastTimeSeconds);

    /// <summary>
    /// Adds to <paramref name="output"/> the frames that are now ready: usually this one, none while a gap is open.
    /// </summary>
    public void Add(Frame frame, FrameSequence output)
    {
        _lastTimeSeconds = frame.TimeSeconds;
        frame.States.CopyTo(_states);
        SilentSensors = _screen.Apply(frame.Values, _states);
        _gaps.Add(new Frame(frame.TimeSeconds, frame.Values, _states), output);
    }

    /// <summary>Ends the stream, or the part of it before a break.</summary>
    public void Flush(FrameSequence output)
    {
        _gaps.Flush(output);
        _lastTimeSeconds = double.NaN;
    }
}
