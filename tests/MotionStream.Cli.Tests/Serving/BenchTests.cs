using MotionStream.Cli.Bench;

namespace MotionStream.Cli.Tests.Serving;

/// <summary>That the bench counts rightly. What it measures is no matter for a test.</summary>
public sealed class BenchTests
{
    [Fact]
    public async Task SmallLoad_AccountsForEveryFrame()
    {
        var result =
            Assert.Single(await CommandLine.Json("bench", "--gloves", "2", "--seconds", "1", "--frames-per-datagram", "3"));

        Assert.Equal(2 * 530, result.GetProperty("framesSent").GetInt32());
        Assert.InRange(
            result.GetProperty("framesProcessed").GetInt32() + result.GetProperty("framesShed").GetInt32(), 1, 2 * 530);
        Assert.All(
            [result, result.GetProperty("floor")],
            run => Assert.True(run.GetProperty("latency").GetProperty("p50Milliseconds").GetDouble() >= 0));
    }

    [Fact]
    public void Frame_IsDueWithTheLastOfItsDatagramAndItsGlovesLag()
    {
        var load = new BenchLoad(Gloves: 4, FramesPerDatagram: 4, Seconds: 1);

        Assert.Equal(
            [3, 3, 7, 5],
            new[] { (0, 0), (0, 3), (0, 4), (2, 1) }.Select(at => Math.Round(load.DueSeconds(at.Item1, at.Item2) * 212, 9)));
    }
}
