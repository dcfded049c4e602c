using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Reassembly;
using MotionStream.Signals.Frames;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Tests;

/// <summary>Takes binary datagrams through every step that the service does, and keeps the frames of the latest format.</summary>
internal sealed class Receiver(LabKey? key = null) : IFrameSink
{
    private readonly Timeline _timeline = new();
    private DeviceDescription? _device;
    private FrameAssembler? _assembler;

    public FrameCounts Counts { get; } = new();

    public FrameSequence Frames { get; private set; } = new(StreamFormat.Glove.Layout.ChannelCount);

    public List<uint> DeliveredSensors { get; } = [];

    public StreamFormat? Format => _device?.Format;

    /// <summary>Received, lost, recovered, late and duplicated.</summary>
    public long[] AllCounts => [Counts.Received, Counts.Lost, Counts.Recovered, Counts.Late, Counts.Duplicated];

    public static Receiver Of(IEnumerable<byte[]> datagrams, LabKey? key = null)
    {
        var receiver = new Receiver(key);
        Assert.All(datagrams, datagram => Assert.Equal(Refusal.None, receiver.Take(datagram)));
        return receiver;
    }

    public Refusal Take(byte[] bytes)
    {
        if (Datagram.Check(bytes, key) is not Refusal.None and var refusal)
        {
            return refusal;
        }

        var datagram = new Datagram(bytes);
        if (datagram.Kind == DatagramKind.End)
        {
            _assembler?.End(ReadUInt32LittleEndian(datagram.Body));
        }

        return datagram.Kind == DatagramKind.Frames ? TakeFrames(datagram) : Refusal.None;
    }

    public void Add(Frame frame, uint deliveredSensors)
    {
        Frames.Add(frame);
        DeliveredSensors.Add(deliveredSensors);
    }

    private Refusal TakeFrames(Datagram datagram)
    {
        if (_device?.Describes(datagram) != true)
        {
            if (DeviceDescription.Read(datagram) is not { } device)
            {
                return Refusal.Malformed;
            }

            _device = device;
            _assembler = new FrameAssembler(device.Format, _timeline, Counts, this);
            Frames = new FrameSequence(device.Format.Layout.ChannelCount);
        }

        _assembler!.Add(new FramesBody(datagram.Body));
        return Refusal.None;
    }
}
