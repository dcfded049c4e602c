using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Reassembly;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Gloves;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Simulation.Tests.Gloves;

/// <summary>Reassembles one binary glove's datagrams as the service does.</summary>
internal sealed class ReceivingEnd : IFrameSink
{
    private readonly Timeline _timeline = new();
    private FrameAssembler? _assembler;

    public FrameCounts Counts { get; } = new();

    public FrameSequence Frames { get; } = new(StreamFormat.Glove.Layout.ChannelCount);

    public List<Refusal> Refusals { get; } = [];

    public List<uint> Boots { get; } = [];

    public List<(double Seconds, uint Number, int Address, DatagramKind Kind)> Arrivals { get; } = [];

    public static ReceivingEnd OfWhole(SimulatedGlove glove)
    {
        var end = new ReceivingEnd();
        glove.Advance(double.PositiveInfinity, end.Receive);
        return end;
    }

    public void Receive(TimedDatagram timed)
    {
        if (Datagram.Check(timed.Bytes, key: null) is not Refusal.None and var refusal)
        {
            Refusals.Add(refusal);
            return;
        }

        var datagram = new Datagram(timed.Bytes);
        Arrivals.Add((timed.Seconds, datagram.Number, timed.Address, datagram.Kind));
        if (!Boots.Contains(datagram.BootId))
        {
            Boots.Add(datagram.BootId);
            _assembler?.Flush();
            _timeline.Restart(TimeSpan.Zero);
            _assembler = new FrameAssembler(StreamFormat.Glove, _timeline, Counts, this);
        }

        if (datagram.Kind == DatagramKind.Frames)
        {
            _assembler!.Add(new FramesBody(datagram.Body));
        }
        else if (datagram.Kind == DatagramKind.End)
        {
            _assembler!.End(ReadUInt32LittleEndian(datagram.Body));
        }
    }

    public void Add(Frame frame, uint deliveredSensors) => Frames.Add(frame);

    /// <summary>The service's answer to what it has seen so far.</summary>
    public byte[] Answer(string gloveId, DatagramKind kind, uint sensors = 0) =>
        new DatagramWriter(gloveId, key: null) { BootId = Boots[^1], Number = Arrivals[^1].Number }
            .Write(kind, sensors).ToArray();
}
