using MotionStream.Protocol.Binary;
using MotionStream.Signals;

namespace MotionStream.Protocol.Tests.Binary;

public class RefusalTests
{
    private const int Body = Datagram.HeaderBytes + 6;

    private readonly byte[] _plain = Streams.OfGlove(1)[0];
    private readonly byte[] _tagged = Streams.OfGlove(1, new EncoderOptions { Key = Streams.Key })[0];

    [Theory]
    [InlineData(0, 0, Refusal.Foreign)]
    [InlineData(Datagram.Offset.Version, 2, Refusal.UnsupportedVersion)]
    [InlineData(Datagram.Offset.Kind, 0x7F, Refusal.Malformed)]
    [InlineData(Datagram.Offset.IdLength, 0, Refusal.Malformed)]
    [InlineData(Datagram.Offset.ExtensionsLength + 1, 9, Refusal.Malformed)]
    [InlineData(Datagram.HeaderBytes + 1, '/', Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.DeviceTime + 7, 0x7F, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.FrameCount, 0, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.FrameCount, 2, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.CopyCount, 1, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.SendingSensors, 0xFE, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.SendingSensors + 2, 1, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.SampleType, 2, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.Rate + 3, 0, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.GyroscopeRange + 3, 0xFF, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.SensorCount, 0, Refusal.Malformed)]
    [InlineData(Body + FramesBody.Offset.Axes, 0x7E, Refusal.Malformed)]
    public void FieldBreaksARule_RefusedForIt(int offset, byte value, Refusal expected)
    {
        _plain[offset] = value;

        Assert.Equal(expected, Datagram.Check(Streams.Reseal(_plain), key: null));
    }

    [Fact]
    public void CutAnywhere_Truncated() =>
        Assert.All(
            Enumerable.Range(4, _plain.Length - 4), length => Assert.Equal(Refusal.Truncated, Check(_plain.AsSpan(..length))));

    [Fact]
    public void TooLong_Oversized() => Assert.Equal(Refusal.Oversized, Check([.. _plain, .. new byte[1401 - _plain.Length]]));

    [Fact]
    public void AnyBitFlipped_Refused()
    {
        for (var bit = 0; bit < 8 * _plain.Length; bit++)
        {
            var bytes = _plain.ToArray();
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));

            Assert.True(bit < 64 ? Check(bytes) != Refusal.None : Check(bytes) == Refusal.Checksum);
        }
    }

    [Fact]
    public void Key_AcceptsOnlyItsOwnTag()
    {
        Assert.Equal(Refusal.None, Datagram.Check(_tagged, Streams.Key));
        Assert.Equal(Refusal.None, Datagram.Check(_tagged, key: null));
        Assert.Equal(Refusal.Unauthenticated, Datagram.Check(_plain, Streams.Key));
        Assert.Equal(Refusal.Unauthenticated, Datagram.Check(_tagged, new LabKey("another lab's secret")));
    }

    [Fact]
    public void Key_CoversEveryByte()
    {
        for (var offset = 0; offset < _tagged.Length - 4; offset++)
        {
            var bytes = _tagged.ToArray();
            bytes[offset] ^= 1;

            Assert.True(Streams.Reseal(bytes).SequenceEqual(_tagged) || Datagram.Check(bytes, Streams.Key) != Refusal.None);
        }
    }

    [Theory]
    [InlineData(15)]
    [InlineData(65)]
    public void KeyOfWrongLength_Refused(int length) =>
        Assert.Throws<InvalidInputException>(() => new LabKey(new string('k', length)));

    [Theory]
    [InlineData(new byte[] { 200, 2, 0, 7, 7 }, Refusal.None)]
    [InlineData(new byte[] { 200, 3, 0, 7, 7 }, Refusal.Malformed)]
    [InlineData(new byte[] { 200, 0 }, Refusal.Malformed)]
    [InlineData(new byte[] { 1, 3, 0, (byte)'a', (byte)'\n', (byte)'b' }, Refusal.Malformed)]
    [InlineData(new byte[] { 1, 1, 0, 0xFF }, Refusal.Malformed)]
    public void Extensions_UnknownOnesAreSkippedAndBrokenOnesRefused(byte[] extensions, Refusal expected)
    {
        var bytes = new DatagramWriter("a", key: null).Write(DatagramKind.Frames, new Datagram(_plain).Body, extensions);

        Assert.Equal(expected, new Receiver().Take(bytes.ToArray()));
    }

    [Theory]
    [InlineData(DatagramKind.End, 4)]
    [InlineData(DatagramKind.ProbeReply, 8)]
    [InlineData(DatagramKind.RestartSensors, 4)]
    [InlineData(DatagramKind.SelectSensors, 4)]
    public void FixedBodies_MayGrowButNotShrink(DatagramKind kind, int length)
    {
        var writer = new DatagramWriter("a", key: null);

        Assert.Equal(Refusal.Malformed, Check(writer.Write(kind, new byte[length - 1])));
        Assert.Equal(Refusal.None, Check(writer.Write(kind, new byte[length + 1])));
    }

    private static Refusal Check(ReadOnlySpan<byte> bytes) => Datagram.Check(bytes, key: null);
}
