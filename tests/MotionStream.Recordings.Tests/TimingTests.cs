using MotionStream.Recordings.Timing;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tests;

public sealed class TimingTests : FileTest
{
    private static readonly DateTime BeforeMidnight = new(2025, 12, 31, 23, 59, 57);

    [Theory]
    [InlineData("time (ms)", 1e3, 0)]
    [InlineData("Time [µs]", 1e6, 0)]
    [InlineData("time_ns", 1e9, 0)]
    [InlineData("timestamp", 1e3, 1_700_000_000)]
    [InlineData("timestamp", 1e9, 1_700_000_000)]
    [InlineData("millis", 1e3, 0)]
    public void OtherUnitOfTime_SameAsSeconds(string header, double perSecond, long epoch) =>
        AssertSame(
            Read(Swing.Csv()),
            Read(Swing.Csv(
                time: seconds => $"{(epoch * (long)perSecond) + (long)Math.Round(seconds * perSecond)}", timeHeader: header)));

    [Theory]
    [InlineData("HH:mm:ss.fff")]
    [InlineData("HH:mm:ss:fff")]
    [InlineData("mm:ss.ff")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.ffffffZ")]
    [InlineData("dd.MM.yyyy HH:mm:ss.fff")]
    [InlineData("M/d/yyyy h:mm:ss.fff tt")]
    public void ClockTimeAcrossMidnight_SameAsSeconds(string format) =>
        AssertSame(
            Read(Swing.Csv()),
            Read(Swing.Csv(time: seconds => BeforeMidnight.AddMilliseconds(Math.Round(seconds * 1000)).ToString(format, null))));

    [Theory]
    [InlineData(32, 4)]
    [InlineData(60, 2)]
    [InlineData(204.8, 4)]
    [InlineData(212, 3)]
    [InlineData(400, 3)]
    [InlineData(470, 3)]
    [InlineData(750, 3)]
    [InlineData(1600, 3)]
    public void RoundedTimes_GiveTheExactGrid(double rate, int decimals)
    {
        var recording = ReadTimes(Enumerable.Range(0, 6000).Select(row => Math.Round(row / rate, decimals)));

        Assert.Equal((rate, 6000), (recording.Format.RateHertz, recording.Frames.Count));
        Assert.Equal(5999 / rate, recording.Frames.TimesSeconds[^1], 0.3 / rate);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.3)]
    public void RowsLostAtRandom_BecomeExactlyThoseFrames(double share)
    {
        var random = new Random(2);
        int[] lost = [.. Enumerable.Range(1, 4998).Where(_ => random.NextDouble() < share)];

        var recording = ReadTimes(Enumerable.Range(0, 5000).Except(lost).Select(row => Math.Round(row / 212.0, 4)));

        Assert.Equal(212, recording.Format.RateHertz);
        Assert.Equal(lost, LostFrames(recording));
    }

    [Fact]
    public void RowsStampedInBunches_OnlyTheRealGapIsOne()
    {
        var rows = Enumerable.Range(0, 3000).Where(row => row is < 2000 or >= 2040);

        var recording = ReadTimes(rows.Select(row => Math.Ceiling(row / 200.0 / 0.0156) * 0.0156));

        Assert.Equal(200, recording.Format.RateHertz);
        Assert.InRange(LostFrames(recording).Length, 39, 41);
        Assert.All(LostFrames(recording), frame => Assert.InRange(frame, 1997, 2043));
    }

    [Fact]
    public void ClockChangesPace_GridFollowsWithoutLossOrDrift()
    {
        double[] times = [.. Enumerable.Range(0, 15000).Select(row => (row + (Math.Max(0, row - 5000) * 0.004)) / 100)];

        var recording = ReadTimes(times);

        Assert.Equal(times.Length, recording.Frames.Count);
        Assert.All(times.Index(), row => Assert.Equal(row.Item, recording.Frames.TimesSeconds[row.Index], 0.002));
    }

    [Fact]
    public void LongGap_StaysAJump()
    {
        var recording = ReadTimes(Enumerable.Range(0, 200).Select(row => (row / 50.0) + (row < 100 ? 0 : 3600)));

        Assert.Equal(200, recording.Frames.Count);
        Assert.Equal(3602, recording.Frames.TimesSeconds[100], 1e-9);
    }

    [Theory]
    [InlineData(1e12)]
    [InlineData(77.7)]
    [InlineData(2.5)]
    [InlineData(0.1)]
    public void OneWildTime_CostsOneFrame(double wild)
    {
        var recording = ReadTimes(Enumerable.Range(0, 200).Select(row => row == 100 ? wild : row / 50.0));

        Assert.Equal(200, recording.Frames.Count);
        Assert.Equal([100], LostFrames(recording));
        Assert.Contains("line 102: time", Assert.Single(Warnings));
    }

    [Fact]
    public void ClockStartsAgain_ContinuesAfterABreak()
    {
        var recording = ReadTimes(Enumerable.Range(0, 400).Select(row => row % 200 / 50.0));

        Assert.Equal(400, recording.Frames.Count);
        Assert.True(recording.Frames.TimesSeconds[200] - recording.Frames.TimesSeconds[199] > StreamFormat.BreakSeconds);
        Assert.Contains("line 202", Assert.Single(Warnings));
    }

    [Fact]
    public void PacketCounterWraps_LossStillCounted()
    {
        var rows = Enumerable.Range(65500, 100).Except([65535, 65536, 65560]).Select(count => $"{count % 65536}\t1\n");

        var recording = Read("Sample rate: 100 Hz\nPacketCounter\tgx_1\n" + string.Concat(rows));

        Assert.Equal([35, 36, 60], LostFrames(recording));
    }

    [Theory]
    [InlineData("gx_1,gy_1\n1,2\n3,4\n")]
    [InlineData("time,gx_1\n0,1\n1,1\n2,1\n")]
    [InlineData("time,gx_1\n5,1\n5,1\n5,1\n")]
    public void RateUnknown_NamesTheFlag(string text)
    {
        Assert.Contains("--rate", Refusal(text));
        Assert.Equal(0.0125, Read(text, new ReadOptions { RateHertz = 80 }).Frames.TimesSeconds[1]);
    }

    [Fact]
    public void TimeUnitGiven_SettlesStepsOfOne() =>
        Assert.Equal(
            1000, Read("time,gx_1\n0,1\n1,1\n2,1\n", new ReadOptions { TimeUnit = TimeUnit.Milliseconds }).Format.RateHertz);

    [Fact]
    public void RateContradictsTimes_RateWinsWithAWarning()
    {
        Assert.Equal(0.01, Read(Swing.Csv(), new ReadOptions { RateHertz = 100 }).Frames.TimesSeconds[1]);
        Assert.Contains("50 Hz", Assert.Single(Warnings));
    }

    private Recording ReadTimes(IEnumerable<double> times) =>
        Read("time,gx_1\n" + string.Concat(times.Select(time => $"{time},1\n")));
}
