using MotionStream.Recognition.Models;
using MotionStream.Recognition.Spotting;

namespace MotionStream.Recognition.Tests.Spotting;

public sealed class ArbiterTests
{
    private const int Stroke = 0;
    private const int Other = 1;
    private const int Posture = 2;
    private const int Shake = 3;

    private const double RowsPerSecond = 25;
    private const int LagRows = 4;

    private static readonly Movement Plain = new("stroke", [], 0.3f, 0.5f, [], new(1, [], [], 1), IsPosture: false);
    private static readonly Movement[] Movements =
        [Plain, Plain, Plain with { IsPosture = true }, Plain with { Cycles = [[[0]]] }];

    [Fact]
    public void OfTwoThatOverlap_TheStrongerWins() =>
        Assert.Equal(Other, Assert.Single(Events(At(Stroke, 0, 20, 0.5f), At(Other, 2, 22, 0.9f))).Movement);

    [Theory]
    [InlineData(0.3f, 30, 1)]
    [InlineData(0.3f, 60, 2)]
    [InlineData(0.7f, 30, 2)]
    public void JustAfterAStrongerOne_OnlyASureOneCounts(float confidence, int firstRow, int events) =>
        Assert.Equal(events, Events(At(Stroke, 0, 20, 0.9f), At(Other, firstRow, firstRow + 20, confidence)).Count);

    [Theory]
    [InlineData(Posture, 15, 0)]
    [InlineData(Posture, 50, 1)]
    [InlineData(Posture, 3000, 1)]
    [InlineData(Shake, 50, 1)]
    [InlineData(Shake, 3000, 1)]
    public void HeldOrRepeatedForAnyTime_IsOneEvent(int movement, int rows, int events)
    {
        var matches = Enumerable.Range(0, (rows / 5) - 2).Select(step => At(movement, 5 * step, (5 * step) + 14, 0.8f));

        Assert.Equal(events, Events([.. matches]).Count);
    }

    [Fact]
    public void AnyCandidates_AreSettledWithinTheStatedWaitAndHistory()
    {
        var random = new Random(3);
        var arbiter = new Arbiter(Movements, RowsPerSecond, LagRows, longestPatternRows: 20);
        var settled = new List<Candidate>();
        var events = 0;
        for (var row = 100; row < 50_000; row++, settled.Clear())
        {
            if (random.Next(4) == 0)
            {
                arbiter.Offer(
                    At(random.Next(Movements.Length), row - LagRows - random.Next(3, 60), row - LagRows, random.NextSingle()));
            }

            arbiter.Settle(row, random.Next(2) == 0 ? At(Stroke, row - 40, row, 1) : null, settled);
            Assert.All(settled, found => Assert.InRange(row - found.FirstRow, 0, 60 + arbiter.LongestWaitRows));
            events += settled.Count;
        }

        Assert.InRange(events, 100, int.MaxValue);
    }

    private static Candidate At(int movement, int firstRow, int lastRow, float confidence) =>
        new(movement, firstRow, lastRow, 0.2f, Motion: lastRow - firstRow) { Confidence = confidence };

    private static List<Candidate> Events(params Candidate[] candidates)
    {
        var arbiter = new Arbiter(Movements, RowsPerSecond, LagRows, longestPatternRows: 20);
        var byRow = candidates.ToLookup(candidate => candidate.LastRow + LagRows);
        var settled = new List<Candidate>();
        for (var row = 0; row < candidates[^1].LastRow + 100; row++)
        {
            byRow[row].ToList().ForEach(arbiter.Offer);
            arbiter.Settle(row, null, settled);
        }

        return settled;
    }
}
