using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tests;

public sealed class CsvWritingTests : FileTest
{
    [Theory]
    [InlineData("copy.csv")]
    [InlineData("copy.csv.gz")]
    public void WrittenAndRead_Unchanged(string name)
    {
        var random = new Random(3);
        var layout = new DeviceLayout([new("Left, foot"), new("waist", Axes.Accelerometer)], ["emg_right", "=force"]);
        var frames = new FrameSequence(layout.ChannelCount);
        for (var index = 0; index < 700; index++)
        {
            frames.AddMissing(12.5 + (index / 204.8));
            foreach (var channel in Enumerable.Range(0, layout.ChannelCount).Where(_ => index != 9 && random.Next(20) > 0))
            {
                frames.ValuesAt(index)[channel] = (random.NextSingle() - 0.5f) * MathF.Pow(10, random.Next(-8, 8));
                frames.StatesAt(index)[channel] = SampleState.Measured;
            }
        }

        LabelledInterval[] labels = [new("пить, \"cup\"", frames.TimesSeconds[3], frames.TimesSeconds[300])];
        var recording = new Recording("", new StreamFormat(layout, 204.8), frames, labels);
        CsvRecordingWriter.Save(Folder.PathOf(name), recording);

        AssertSame(recording, ReadPath(Folder.PathOf(name)));
    }

    [Theory]
    [InlineData("=cmd|' /C calc'!A0", "'=cmd|' /C calc'!A0")]
    [InlineData("+1", "'+1")]
    [InlineData("-2", "'-2")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("'=quoted", "''=quoted")]
    [InlineData("a;=1+1", "\"a;'=1+1\"")]
    [InlineData("'tis", "'tis")]
    public void LabelLikeAFormula_InertInTheFileAndWholeWhenRead(string label, string cell)
    {
        var path = Folder.PathOf("copy.csv");
        CsvRecordingWriter.Save(path, Read(Swing.Csv()) with { Labels = [new(label, 0, 1)] });

        Assert.EndsWith($",{cell}", File.ReadLines(path).ElementAt(1));
        Assert.Equal(label, ReadPath(path).Labels[0].Label);
    }

    [Fact]
    public void CountsOfUnknownScale_StayCounts()
    {
        const string Text = "time,gxRaw_1,ax_1,label\n0,70000,0.5,\n0.02,-3,1,\n";
        CsvRecordingWriter.Save(Folder.PathOf("copy.csv"), Read(Text));

        Assert.Equal(Text, File.ReadAllText(Folder.PathOf("copy.csv")));
    }

    [Fact]
    public void RepairedSample_NotWritten()
    {
        var recording = Read("time,gx_1,gy_1\n0,1,2\n0.02,3,4\n");
        recording.Frames.StatesAt(1)[0] = SampleState.Interpolated;
        CsvRecordingWriter.Save(Folder.PathOf("copy.csv"), recording);

        Assert.Equal("0.02,,4,", File.ReadLines(Folder.PathOf("copy.csv")).Last());
    }
}
