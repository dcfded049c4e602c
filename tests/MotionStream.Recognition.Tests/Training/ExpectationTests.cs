using MotionStream.Recognition.Training;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests.Training;

public sealed class ExpectationTests
{
    private static readonly string[] Two = ["bend_index", HandMovements.TiltLeft];
    private static readonly Recording Fidgeting = SimulatedHand.Aimless(60, new() { Person = 1 });

    [Fact]
    public void ThreeTakesAndAMinuteOfOtherMotion_CanBeClear()
    {
        var report = Train(takesEach: 3, Fidgeting);

        Assert.Equal(new Expectation(Verdict.Clear, 1, 0), report.Expected);
        Assert.Equal(60, report.OtherMotionSeconds, 1.0);
        Assert.Empty(report.Advice);
    }

    [Fact]
    public void OneTake_NeverClear()
    {
        var report = Train(takesEach: 1, Fidgeting);

        Assert.All(report.Movements.Select(movement => movement.Expected).Append(report.Expected), expected =>
            Assert.Equal((Verdict.Unknown, null), (expected.Verdict, expected.Recall)));
        Assert.StartsWith("Record at least 3 takes of 'bend_index' and 'tilt_left'", Assert.Single(report.Advice));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void NoOtherMotionOrOnlyRest_CannotTellOfFalseAlarms(int restSeconds)
    {
        var report = Train(takesEach: 3, restSeconds > 0 ? [SimulatedHand.Rest(restSeconds, new())] : []);

        Assert.Equal(new Expectation(Verdict.Unknown, 1, null), report.Expected);
        Assert.StartsWith("Record a minute of other motion", Assert.Single(report.Advice));
        Assert.Equal(restSeconds > 0, report.Advice[0].Contains("mostly rest", StringComparison.Ordinal));
    }

    [Fact]
    public void OtherMotionThatIsTheMovement_Doubtful()
    {
        var report = Train(
            takesEach: 3, Fidgeting, SimulatedHand.Perform([.. Enumerable.Repeat(Two[0], 20)], new() { Person = 1, Seed = 5 }));

        Assert.Equal([Verdict.Doubtful, Verdict.Clear], report.Movements.Select(movement => movement.Expected.Verdict));
        Assert.Equal(Verdict.Doubtful, report.Expected.Verdict);
        Assert.Contains(report.Advice, sentence => sentence.Contains("'bend_index'", StringComparison.Ordinal));
    }

    private static TrainingReport Train(int takesEach, params Recording[] other) =>
        MovementTrainer.Train(
            new TrainingSet(SimulatedHand.Takes(Two, people: [1], takesEach), negatives: other), new() { Quick = true }).Report;
}
