using MotionStream.Recognition.Evaluation;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Tests.Evaluation;

public class EventScoreTests
{
    [Theory]
    [InlineData("wave", 3, 4, 1)]
    [InlineData("wave", 3.01, 4, 0)]
    [InlineData("wave", 0, 16, 1)]
    [InlineData("wave", 0, 16.1, 0)]
    [InlineData("clap", 0, 4, 0)]
    public void Event_CorrectByNameAndAQuarterOfTheUnion(string name, double start, double end, double f1) =>
        Assert.Equal(f1, EventScore.Of([new("wave", 0, 4)], [new(name, start, end)]).F1);

    [Fact]
    public void EveryKindOfMistake_Counted()
    {
        LabelledInterval[] truth = [new("wave", 0, 2), new("clap", 4, 6), new("wave", 8, 10), new("clap", 12, 14)];
        LabelledInterval[] found =
            [new("wave", 0, 1), new("wave", 0, 2), new("wave", 4, 6), new("clap", 12, 14), new("clap", 20, 21)];

        var score = EventScore.Of(truth, found, seconds: 30, decidedSeconds: [1, 2.1, 6, 14.3, 21]);

        Assert.Equal(new Tally(Truths: 4, Found: 5, Correct: 2), score.Confusion.Total);
        Assert.Equal((0.4, 0.5, 4.0 / 9), (score.Confusion.Total.Precision, score.Confusion.Total.Recall, score.F1));
        Assert.Equal((1, 1, 1), (score.Confusion["clap", "wave"], score.Confusion["wave", null], score.Confusion[null, "wave"]));
        Assert.Equal(new Tally(2, 3, 1), score.Confusion.TallyOf("wave"));
        Assert.Equal(6, score.FalseAlarmsPerMinute);
        Assert.Equal(0.2, score.MedianDelaySeconds!.Value, 1e-9);
        Assert.Equal(new Tally(8, 10, 4), EventScore.Pool([score, score]).Confusion.Total);
    }

    [Fact]
    public void NothingAtAll_HasNoRatios()
    {
        var score = EventScore.Of([], []);

        Assert.Equal([null, null, null], [score.Confusion.Total.Precision, score.FalseAlarmsPerMinute, score.MedianDelaySeconds]);
    }

    [Fact]
    public void RandomIntervals_MatchedAsWellAsByBruteForce()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var (truth, found) = (Draw(random), Draw(random));
            var pairs = EventMatching.Match(truth, found);

            Assert.Equal(MostCorrect(truth, found), EventScore.Of(truth, found).Confusion.Total.Correct);
            Assert.Equal(Enumerable.Range(0, truth.Length), pairs.Select(pair => pair.Truth).OfType<int>().Order());
            Assert.Equal(Enumerable.Range(0, found.Length), pairs.Select(pair => pair.Found).OfType<int>().Order());
        }
    }

    private static LabelledInterval[] Draw(Random random) =>
    [
        .. Enumerable.Range(0, random.Next(7)).Select(_ => random.NextDouble() * 4)
            .Select(start =>
                new LabelledInterval(random.Next(4) == 0 ? "clap" : "wave", start, start + 0.5 + random.NextDouble())),
    ];

    private static int MostCorrect(LabelledInterval[] truth, LabelledInterval[] found) =>
        truth.Length == 0
            ? 0
            : found.Where(one => one.Label == truth[0].Label && EventMatching.Overlap(one, truth[0]) >= 0.25)
                .Select(one => 1 + MostCorrect(truth[1..], [.. found.Except([one])]))
                .Append(MostCorrect(truth[1..], found))
                .Max();
}
