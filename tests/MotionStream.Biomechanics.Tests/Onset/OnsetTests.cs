using MotionStream.Biomechanics.Onset;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Head;

namespace MotionStream.Biomechanics.Tests.Onset;

public sealed class OnsetTests
{
    private const double ToleranceSeconds = 0.03;

    private static readonly Recording Training = new SimulatedHead().Record();
    private static readonly Recording Other = new SimulatedHead { Seed = 2 }.Record();
    private static readonly string SamplePath =
        Repository.PathOf("tests/MotionStream.Biomechanics.Tests/Onset/Samples/onset-1.json");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void UntrainedRule_MeetsTheTarget_WithOrWithoutGravity(bool hasGravity)
    {
        var heads = Enumerable.Range(1, 3)
            .Select(seed => new SimulatedHead { Seed = seed, HasGravity = hasGravity, HasInstantTorque = true });

        var score = OnsetScore.Pool(heads.Select(head => Score(OnsetModel.Untrained, head.Record())));

        Assert.InRange(score.TruePositiveRate, 0.99, 1);
        Assert.InRange(score.FalseDiscoveryRate, 0, 0.02);
        Assert.InRange(score.DelaySeconds!.Value, 0, 0.006);
    }

    [Theory]
    [InlineData(OnsetMethod.Logistic, 0.97, 0.05, 0.008)]
    [InlineData(OnsetMethod.Threshold, 0.95, 0.1, 0.02)]
    [InlineData(OnsetMethod.Heuristic, 0.6, 0.4, 0.012)]
    public void FittedRule_IsSavedAndWorksOnAnotherHead(
        OnsetMethod method, double leastFound, double mostFalse, double mostDelaySeconds)
    {
        using var folder = new TemporaryFolder();
        var (fitted, claimed) =
            OnsetTrainer.Fit([Training], new OnsetTraining { Method = method, ToleranceSeconds = ToleranceSeconds });
        fitted.Save(folder.PathOf("onset.json"));

        var model = OnsetModel.Load(folder.PathOf("onset.json"));

        var score = Score(model, Other);
        Assert.Equal(claimed, Score(model, Training));
        Assert.InRange(score.TruePositiveRate, leastFound, 1);
        Assert.InRange(score.FalseDiscoveryRate, 0, mostFalse);
        Assert.InRange(score.DelaySeconds!.Value, 0, mostDelaySeconds);
    }

    [Fact]
    public void Onset_ComesOnTheVeryFrameThatDecidesIt()
    {
        var turns = new SimulatedHead { Turns = 6 }.Record();

        var timed = new OnsetAnalysis().FrameByFrame(turns);

        Assert.Equal(6, timed.Count);
        Assert.Equal(new OnsetAnalysis().Find<OnsetEvent>(turns), timed.Select(it => it.Event));
        Assert.All(timed, it => Assert.Equal(it.NowSeconds, it.Event.DecidedSeconds));
    }

    [Fact]
    public void LostFrames_CostNoTurn_AndRestFiresNothing()
    {
        var random = new Random(1);

        var score = Score(OnsetModel.Untrained, Other.Losing(_ => random.NextDouble() < 0.1));

        Assert.Equal(1, score.TruePositiveRate);
        Assert.InRange(score.FalseDiscoveryRate, 0, 0.05);
        Assert.Empty(new OnsetAnalysis().Find<OnsetEvent>(SimulatedHand.Rest(20, new PerformanceOptions())));
    }

    [Fact]
    public void Score_CountsASecondFiringAsFalse()
    {
        var score = OnsetScore.Of([new(1, 0.1), new(2, 0.1), new(3, 0.1)], [0.5, 1.02, 1.05, 2.96]);

        Assert.Equal((3, 4, 2), (score.Turns, score.Firings, score.Correct));
        Assert.Equal(-0.01, score.DelaySeconds!.Value, 1e-9);
    }

    [Fact]
    public void ModelOfVersion1_StillWorks_AtItsOwnRateOnly()
    {
        var model = OnsetModel.Load(SamplePath);

        Assert.InRange(Score(model, Other).TruePositiveRate, 0.95, 1);
        var error = Assert.Throws<InvalidInputException>(
            () => new OnsetAnalysis { Model = model }.Create(new(DeviceLayout.Numbered(1), 200)));
        Assert.Equal("the onset model was fitted at 1000 Hz, not 200 Hz", error.Message);
    }

    [Theory]
    [InlineData("\"method\":\"logistic\",", "")]
    [InlineData("logistic", "oracle")]
    [InlineData("\"weights\":[", "\"weights\":[1,")]
    [InlineData("\"turningRate\":", "\"turningRate\":-")]
    public void DamagedModel_IsRefused(string part, string replacement)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("onset.json"), File.ReadAllText(SamplePath).Replace(part, replacement));

        Assert.Contains(
            "damaged", Assert.Throws<InvalidInputException>(() => OnsetModel.Load(folder.PathOf("onset.json"))).Message);
    }

    private static OnsetScore Score(OnsetModel model, Recording turns) => OnsetScore.Of(
        MarkedStart.Of(turns.Labels, ToleranceSeconds),
        new OnsetAnalysis { Model = model }.Find<OnsetEvent>(turns).ConvertAll(onset => onset.StartSeconds));
}
