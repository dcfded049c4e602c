using System.Text;
using MotionStream.Protocol.Text;
using MotionStream.Signals.Frames;

namespace MotionStream.Protocol.Tests.Text;

public class TextDatagramTests
{
    private static readonly string Sensor = "12,-7,3,-150,88,4096";
    private static readonly string Line = string.Join(',', Enumerable.Repeat(Sensor, 16));

    private readonly float[] _values = new float[TextDatagram.ValueCount];

    [Fact]
    public void AnyFrame_ComesBackExactly()
    {
        var frames = Streams.Frames(StreamFormat.Glove, 200);
        var bytes = new byte[TextDatagram.MaximumEncodedBytes];
        for (var index = 0; index < frames.Count; index++)
        {
            Assert.Equal(Refusal.None, TextDatagram.Decode(bytes.AsSpan(0, TextDatagram.Encode(frames[index], bytes)), _values));
            Assert.Equal(frames[index].Values, _values);
        }
    }

    [Fact]
    public void ValuesBeyondTheRange_ClippedAndFillTheLongestLine()
    {
        var bytes = new byte[TextDatagram.MaximumEncodedBytes];

        Assert.Equal(
            bytes.Length, TextDatagram.Encode(new Frame(0, [.. Enumerable.Repeat(-900f, 96)], new SampleState[96]), bytes));
        Assert.StartsWith("-32768,-32768,", Encoding.ASCII.GetString(bytes));
    }

    [Theory]
    [InlineData("")]
    [InlineData(",")]
    [InlineData("\n")]
    [InlineData(",\r\n")]
    [InlineData(",\0")]
    public void UsualEndings_Accepted(string ending)
    {
        Assert.Equal(Refusal.None, Decode(Line + ending));
        Assert.Equal((12 * 500f / 32768, 1f), (_values[90], _values[95]));
    }

    [Fact]
    public void BadLines_RefusedByCause()
    {
        Assert.Equal(Refusal.Foreign, Decode(""));
        Assert.Equal(Refusal.Foreign, Decode("M-SEARCH * HTTP/1.1"));
        Assert.Equal(Refusal.Foreign, Decode(Line.Replace("88", "8.8")));
        Assert.Equal(Refusal.Oversized, Decode(Line + new string(' ', 1400)));
        Assert.Equal(Refusal.Truncated, Decode(Line[..100]));
        Assert.Equal(Refusal.Truncated, Decode(string.Join(',', Line.Split(',')[..81])));
        Assert.Equal(Refusal.FusedText, Decode(string.Concat(Enumerable.Repeat(Sensor, 16))));
        Assert.Equal(Refusal.Malformed, Decode(Line + ",1"));
        Assert.Equal(Refusal.Malformed, Decode(Line.Replace("88", "")));
        Assert.Equal(Refusal.Malformed, Decode(Line.Replace("88", "8-8")));
        Assert.Equal(Refusal.Malformed, Decode(Line.Replace("88", "32768")));
    }

    [Fact]
    public void MutatedLines_AcceptedOnlyAsAPlainParserReadsThem()
    {
        var random = new Random(1);
        var accepted = 0;
        for (var trial = 0; trial < 20_000; trial++)
        {
            var (start, length) = (random.Next(Line.Length - 3), random.Next(4));
            var text = Line.Remove(start, length).Insert(start, random.GetString("0123456789-,, \r\n\0x", random.Next(4)));
            if (Decode(text) == Refusal.None)
            {
                var counts = text.TrimEnd(' ', '\r', '\n', '\0').TrimEnd(',').Split(',').Select(short.Parse);
                Assert.True(counts.Select((count, index) => count * (index % 6 < 3 ? 500f : 8f) / 32768).SequenceEqual(_values));
                accepted++;
            }
        }

        Assert.InRange(accepted, 1000, 19_000);
    }

    private Refusal Decode(string text) => TextDatagram.Decode(Encoding.ASCII.GetBytes(text), _values);
}
