using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tests;

/// <summary>The files that the first gloves' software saved.</summary>
public sealed class FirstGloveTests : FileTest
{
    private const int Rows = 60;

    private static readonly int[] Channels = [.. Enumerable.Range(0, 96)];

    [Theory]
    [InlineData(false, "")]
    [InlineData(false, ",")]
    [InlineData(true, "")]
    [InlineData(true, ",")]
    public void NoHeader_ReadAsTheGlove(bool hasIndex, string ending) =>
        AssertGlove(Read(Swing.Table("", row => $"{(hasIndex ? $"{row}," : "")}{Row(row, Channels)}{ending}", Rows)));

    [Fact]
    public void NumberedHeader_IsNoFrame() =>
        AssertGlove(Read(Swing.Table("," + string.Join(',', Channels), row => $"{row},{Row(row, Channels)}", Rows)));

    [Fact]
    public void HeadersInAnyOrder_SortedIntoTheLayout()
    {
        int[] order = [.. Channels];
        new Random(1).Shuffle(order);
        var header = string.Join(',', order.Select(channel => DeviceLayout.Glove.Channels[channel].Name.Insert(2, "Raw")));

        AssertGlove(Read(Swing.Table("," + header, row => $"{row},{Row(row, order)}", Rows)));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(2)]
    public void LastLineCut_LeftOutWithAWarning(int lostCharacters)
    {
        var text = Swing.Table("", row => Row(row, Channels) + ",", Rows + 1)[1..^lostCharacters];

        AssertGlove(Read(text), warnings: 1);
        Assert.Contains($"line {Rows + 1}: the last line is cut short", Warnings[0]);
    }

    [Fact]
    public void TwoNumbersFused_FrameLostAndTimeKept()
    {
        var recording = Read(Swing.Table("", row => row == 7 ? Row(row, Channels[1..]) : Row(row, Channels), Rows)[1..]);

        Assert.Equal([7], LostFrames(recording));
        Assert.Equal(Rows, recording.Frames.Count);
        Assert.Contains("line 8: 95 cells", Assert.Single(Warnings));
    }

    private static int Count(int row, int channel) => (channel % 6 == (int)Axis.Az ? 4096 : 0) + channel - row;

    private static string Row(int row, int[] channels) => string.Join(',', channels.Select(channel => Count(row, channel)));

    private void AssertGlove(Recording recording, int warnings = 0)
    {
        var scales = SensorRanges.Glove.UnitsPerCount(DeviceLayout.Glove);
        Assert.Equal(StreamFormat.Glove, recording.Format);
        Assert.Equal(Rows, recording.Frames.Count);
        Assert.Equal(Channels.Select(channel => Count(9, channel) * scales[channel]), recording.Frames.ValuesAt(9).ToArray());
        Assert.Equal(warnings, Warnings.Count);
    }
}
