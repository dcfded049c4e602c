using MotionStream.Recognition.Evaluation;

namespace MotionStream.Recognition.Tests.Evaluation;

public class TakeScoreTests
{
    [Fact]
    public void KnownAndUnknownTakes_EachRateHasItsOwnBase()
    {
        Outcome[] known = [new("wave", "wave"), new("wave", "wave"), new("wave", "clap"), new("clap", null), new("clap", "clap")];
        Outcome[] unknown = [new(null, null), new(null, null), new(null, "wave")];
        var nearest = known.Select(outcome => outcome with { Found = outcome.Found ?? "clap" });

        var score = new TakeScore(new ConfusionMatrix([.. known, .. unknown]), new ConfusionMatrix(nearest));

        Assert.Equal([5.0 / 8, 4.0 / 5], [score.Accuracy, score.NearestAccuracy]);
        Assert.Equal([1.0 / 5, 1.0 / 3], [score.KnownMissed, score.UnknownAccepted]);
    }
}
