using BenchmarkDotNet.Attributes;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Reassembly;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Benchmarks.Protocol;

/// <summary>The cost of one frame of the 16-sensor glove, sent in a datagram of its own.</summary>
[MemoryDiagnoser]
public class CodecBenchmarks : IFrameSink
{
    private const int Frames = 21_200;

    private static readonly LabKey Key = new("a key for benchmarks");

    private readonly Recording _motion = SimulatedHand.Aimless(2, new PerformanceOptions());
    private readonly byte[][] _plain;
    private readonly byte[][] _tagged;
    private readonly byte[][] _text;

    public CodecBenchmarks()
    {
        _plain = Datagrams(new GloveOptions("sim-1"));
        _tagged = Datagrams(new GloveOptions("sim-1") { Key = Key });
        _text = Datagrams(new GloveOptions("sim-1") { IsText = true });
    }

    [Benchmark(OperationsPerInvoke = Frames)]
    public long EncodeBinary() => Encode(key: null);

    [Benchmark(OperationsPerInvoke = Frames)]
    public long EncodeTagged() => Encode(Key);

    [Benchmark(OperationsPerInvoke = Frames)]
    public long DecodeBinary() => Decode(_plain, key: null);

    [Benchmark(OperationsPerInvoke = Frames)]
    public long DecodeTagged() => Decode(_tagged, Key);

    [Benchmark(OperationsPerInvoke = Frames)]
    public long DecodeText()
    {
        var counts = new FrameCounts();
        var assembler = new TextAssembler(StreamFormat.Glove, new Timeline(), counts, this);
        for (var index = 0; index < Frames; index++)
        {
            assembler.Add(_text[index], TimeSpan.FromSeconds(index / StreamFormat.Glove.RateHertz));
        }

        return counts.Received;
    }

    void IFrameSink.Add(Frame frame, uint deliveredSensors)
    {
    }

    private IFrameSource Source() => FrameSources.Looped(_motion, Frames / StreamFormat.Glove.RateHertz);

    private byte[][] Datagrams(GloveOptions options)
    {
        var datagrams = new List<byte[]>();
        var glove = new SimulatedGlove(Source(), options);
        glove.Advance(double.PositiveInfinity, datagram => datagrams.Add(datagram.Bytes.ToArray()));
        return [.. datagrams.Take(Frames)];
    }

    private long Encode(LabKey? key)
    {
        var bytes = 0L;
        var encoder =
            new GloveEncoder("sim-1", StreamFormat.Glove, new EncoderOptions { Key = key }, sent => bytes += sent.Length);
        for (var source = Source(); source.MoveNext();)
        {
            encoder.Add(source.Current);
        }

        return bytes;
    }

    private long Decode(byte[][] datagrams, LabKey? key)
    {
        var counts = new FrameCounts();
        var device = DeviceDescription.Read(new Datagram(datagrams[0]))!;
        var assembler = new FrameAssembler(device.Format, new Timeline(), counts, this);
        foreach (var bytes in datagrams)
        {
            if (Datagram.Check(bytes, key) == Refusal.None && device.Describes(new Datagram(bytes)))
            {
                assembler.Add(new FramesBody(new Datagram(bytes).Body));
            }
        }

        return counts.Received;
    }
}
