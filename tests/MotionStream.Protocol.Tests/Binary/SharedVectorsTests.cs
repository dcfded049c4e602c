using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Protocol.Tests.Binary;

/// <summary>The conversation in firmware/tests/vectors.txt, to which the firmware's own tests hold the C core.</summary>
public class SharedVectorsTests
{
    private const uint BootId = 0xCAFEF00D;
    private const long ServiceTime = 1_767_225_600_000_000;
    private const uint Selected = 0x8005;

    private static readonly StreamFormat Format = new(DeviceLayout.Glove, 200) { Ranges = SensorRanges.Glove };

    private static readonly Dictionary<string, byte[]> Vectors = File.ReadLines(Repository.PathOf("firmware/tests/vectors.txt"))
        .Where(line => !line.StartsWith('#'))
        .Select(line => line.Split(' '))
        .ToDictionary(words => words[0], words => Convert.FromHexString(words[1]));

    [Theory]
    [InlineData("plain")]
    [InlineData("tagged")]
    public void BothSides_AreWrittenByteForByte(string variant)
    {
        var (frames, sent) = (Frames(unsentInLast: 0), new List<byte[]>());
        var options = new EncoderOptions { BootId = BootId, Copies = 1, Key = KeyOf(variant) };
        var glove = new GloveEncoder("glove-1", Format, options, bytes => sent.Add(bytes.ToArray()));
        var service = new DatagramWriter("glove-1", options.Key) { BootId = BootId, ServiceTimeMicroseconds = ServiceTime };

        glove.Discover();
        sent.Add(service.Write(DatagramKind.KeepAlive).ToArray());
        glove.ServiceTimeMicroseconds = ServiceTime;
        glove.AnswerProbe(999_000);
        glove.Add(new Frame(1, frames[0].Values, frames[0].States));
        glove.Add(new Frame(1.005, frames[1].Values, frames[1].States));
        service.Number = 3;
        sent.Add(service.Write(DatagramKind.RestartSensors, 0b100).ToArray());
        sent.Add(service.Write(DatagramKind.SelectSensors, Selected).ToArray());
        glove.SendingSensors = Selected;
        glove.Add(new Frame(1.010, frames[2].Values, frames[2].States));
        glove.End();

        Assert.Equal(Of(variant)[..^1], sent);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("tagged")]
    public void GlovesSide_IsReadAsItWasMeant(string variant)
    {
        var receiver = Receiver.Of(Of(variant), KeyOf(variant));
        var movement = new MovementBody(new Datagram(Vectors[$"{variant}_movement"]).Body);

        Assert.Equal(Format, receiver.Format);
        Streams.AssertSame(Frames(unsentInLast: ~Selected), receiver.Frames);
        Assert.Equal((0u, "взмах", 87), (movement.Index, movement.Movement, movement.Score));
        Assert.Equal((1.5, 2.75, 2.9), (movement.StartSeconds, movement.EndSeconds, movement.DecidedSeconds));
    }

    private static LabKey? KeyOf(string variant) => variant == "tagged" ? Streams.Key : null;

    private static byte[][] Of(string variant) =>
        [.. Vectors.Where(vector => vector.Key.StartsWith(variant, StringComparison.Ordinal)).Select(vector => vector.Value)];

    private static FrameSequence Frames(uint unsentInLast)
    {
        var unitsPerCount = SensorRanges.Glove.UnitsPerCount(DeviceLayout.Glove);
        var frames = new FrameSequence(unitsPerCount.Length);
        foreach (var (index, missing) in new uint[] { 0, 0b100, unsentInLast }.Index())
        {
            var values = unitsPerCount.Select((units, channel) => units * ((((7919 * index) + (683 * channel)) % 65536) - 32768));
            frames.AddMeasured(index * 0.005, [.. values]);
            foreach (var sensor in Enumerable.Range(0, 16).Where(sensor => missing.HasSensor(sensor)))
            {
                frames.StatesAt(index)[DeviceLayout.Glove.ChannelsOf(sensor)].Fill(SampleState.Missing);
            }
        }

        return frames;
    }
}
