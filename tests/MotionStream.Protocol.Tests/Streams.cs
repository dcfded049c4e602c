using System.IO.Hashing;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Tests;

/// <summary>Random devices and frames, and their datagrams.</summary>
internal static class Streams
{
    public static LabKey Key { get; } = new("a key for these tests");

    public static StreamFormat RandomFormat(Random random)
    {
        var prefix = random.Next(2) == 0 ? "" : "ж";
        var sensors = Enumerable.Range(1, random.Next(1, 33))
            .Select(number => new Sensor($"{prefix}{number}", random.Next(2) == 0 ? Axes.All : (Axes)random.Next(1, 64)));
        var extras = Enumerable.Range(1, random.Next(2) * random.Next(17)).Select(number => $"extra_{number}");
        return new StreamFormat(new DeviceLayout([.. sensors], [.. extras]), random.Next(200, 16_001) / 10.0)
        {
            Ranges = random.Next(4) == 0 ? null : new SensorRanges(125 * random.Next(1, 17), random.Next(2, 17)),
            UnitsAssumed = random.Next(2) == 0,
        };
    }

    /// <summary>Frames of whole counts, over the whole range.</summary>
    public static FrameSequence Frames(StreamFormat format, int count, Random? random = null)
    {
        random ??= new Random(count);
        var unitsPerCount = (format.Ranges ?? SensorRanges.Glove).UnitsPerCount(format.Layout);
        var frames = new FrameSequence(format.Layout.ChannelCount);
        for (var index = 0; index < count; index++)
        {
            frames.AddMeasured(index / format.RateHertz, [.. unitsPerCount.Select(units => units * random.Next(-32768, 32768))]);
        }

        return frames;
    }

    /// <summary>The datagrams of the frames, and last of all the end.</summary>
    public static List<byte[]> Encode(StreamFormat format, FrameSequence frames, EncoderOptions options)
    {
        var datagrams = new List<byte[]>();
        var encoder = new GloveEncoder("left-1", format, options, bytes => datagrams.Add(bytes.ToArray()));
        foreach (var frame in frames)
        {
            encoder.Add(frame);
        }

        encoder.End();
        return datagrams;
    }

    public static List<byte[]> OfGlove(int frameCount, EncoderOptions? options = null) =>
        Encode(StreamFormat.Glove, Frames(StreamFormat.Glove, frameCount), options ?? new EncoderOptions());

    /// <summary>Repairs the length and the checksum of a datagram that has been tampered with.</summary>
    public static byte[] Reseal(byte[] bytes)
    {
        WriteUInt16LittleEndian(bytes.AsSpan(Datagram.Offset.Length), (ushort)bytes.Length);
        WriteUInt32LittleEndian(bytes.AsSpan(^4), Crc32.HashToUInt32(bytes.AsSpan(..^4)));
        return bytes;
    }

    public static void AssertSame(Frame expected, Frame actual)
    {
        Assert.Equal(expected.TimeSeconds, actual.TimeSeconds, 1e-6);
        Assert.Equal(expected.States.ToArray(), actual.States.ToArray());
        for (var channel = 0; channel < expected.Values.Length; channel++)
        {
            Assert.True(expected.States[channel] == SampleState.Missing || expected.Values[channel] == actual.Values[channel]);
        }
    }

    public static void AssertSame(FrameSequence expected, FrameSequence actual)
    {
        Assert.Equal(expected.Count, actual.Count);
        for (var index = 0; index < expected.Count; index++)
        {
            AssertSame(expected[index], actual[index]);
        }
    }
}
