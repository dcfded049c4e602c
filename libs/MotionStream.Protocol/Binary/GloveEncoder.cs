using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Binary;

/// <summary>
/// The sending side of one boot of one glove: frames in, datagrams out. Each datagram is valid only while it is being sent.
/// </summary>
public sealed class GloveEncoder
{
    private readonly EncoderOptions _options;
    private readonly Action<ReadOnlySpan<byte>> _send;
    private readonly DatagramWriter _datagrams;
    private readonly FramesWriter _bodies;
    private readonly byte[] _extensions;

    // The copies, followed by the frames not yet sent.
    private readonly FrameSequence _frames;
    private int _copyCount;
    private long _framesAdded;
    private long _lastFloatFrame = -1;

    /// <exception cref="InvalidInputException">The id or the packing breaks a limit.</exception>
    public GloveEncoder(string gloveId, StreamFormat format, EncoderOptions options, Action<ReadOnlySpan<byte>> send)
    {
        var frameCount = (long)options.FramesPerDatagram + options.Copies;
        if (options is not { FramesPerDatagram: >= 1, Copies: >= 0, SensorsPerDatagram: >= 1 }
            || frameCount > FramesBody.MaximumFrames)
        {
            throw new InvalidInputException($"a datagram holds 1 to {FramesBody.MaximumFrames} frames, copies included");
        }

        _options = options;
        _send = send;
        _datagrams = new DatagramWriter(gloveId, options.Key) { BootId = options.BootId, Number = options.FirstSequence };
        _extensions = DeviceDescription.Extensions(format.Layout);
        _bodies = new FramesWriter(format, _datagrams.RoomBytes - _extensions.Length);
        if (!_bodies.CanHold((int)frameCount))
        {
            throw new InvalidInputException(
                $"{frameCount} frames of this device do not fit in a datagram; use fewer frames or copies");
        }

        _frames = new FrameSequence(format.Layout.ChannelCount);
        SendingSensors = SensorSets.All(format.Layout.Sensors.Count);
    }

    /// <summary>The sensors to send: all of them, until the service selects some.</summary>
    public uint SendingSensors { get; set; }

    /// <summary>
    /// The newest time heard from the service. Under a lab key, datagrams that do not echo a recent one are refused.
    /// </summary>
    public long ServiceTimeMicroseconds
    {
        get => _datagrams.ServiceTimeMicroseconds;
        set => _datagrams.ServiceTimeMicroseconds = value;
    }

    /// <summary>Adds a frame, whose time is the device's, and sends when a datagram is full.</summary>
    public void Add(Frame frame)
    {
        // Times within a datagram are short forward steps, so a jump starts a new one.
        if (_frames.Count > 0 && StreamFormat.IsBreak(frame.TimeSeconds - _frames.TimesSeconds[^1]))
        {
            Flush();
            _frames.Clear();
            _copyCount = 0;
        }

        _lastFloatFrame = _bodies.FitsCounts(frame) ? _lastFloatFrame : _framesAdded;
        _frames.Add(frame);
        _framesAdded++;
        if (_frames.Count - _copyCount == _options.FramesPerDatagram)
        {
            Flush();
        }
    }

    /// <summary>Sends the frames that are waiting for a full datagram.</summary>
    public void Flush()
    {
        if (_frames.Count == _copyCount)
        {
            return;
        }

        var framesBefore = _framesAdded - _frames.Count;
        var run = new FrameRun(_options.FirstSequence + (uint)framesBefore, framesBefore, _copyCount, SendingSensors);
        var asCounts = _lastFloatFrame < framesBefore;
        for (var rest = SendingSensors; rest != 0;)
        {
            var part = _bodies.NextPart(rest, rest == SendingSensors, _frames.Count, asCounts, _options.SensorsPerDatagram);
            Send(_datagrams.Write(DatagramKind.Frames, _bodies.Write(_frames, run, part, asCounts), _extensions));
            rest &= ~part;
        }

        _copyCount = Math.Min(_options.Copies, _frames.Count);
        _frames.RemoveFirst(_frames.Count - _copyCount);
    }

    /// <summary>
    /// Says that no more frames will come, and how many there were, so that losses at the very end are counted.
    /// </summary>
    public void End()
    {
        Flush();
        Send(_datagrams.Write(DatagramKind.End, _options.FirstSequence + (uint)_framesAdded));
    }

    /// <summary>Asks a service to answer with a keep-alive.</summary>
    public void Discover() => Send(_datagrams.Write(DatagramKind.Discovery));

    /// <summary>Answers the keep-alive whose time is in <see cref="ServiceTimeMicroseconds"/>.</summary>
    public void AnswerProbe(long deviceTimeMicroseconds)
    {
        Span<byte> body = stackalloc byte[sizeof(long)];
        WriteInt64LittleEndian(body, deviceTimeMicroseconds);
        Send(_datagrams.Write(DatagramKind.ProbeReply, body));
    }

    private void Send(ReadOnlySpan<byte> datagram)
    {
        _send(datagram);
        _datagrams.Number++;
    }
}
