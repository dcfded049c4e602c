using MotionStream.Recognition.Training;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests.Training;

public sealed class MovementTrainerTests
{
    private static readonly string[] Three = ["bend_index", HandMovements.TiltAway, HandMovements.TiltLeft];
    private static readonly IReadOnlyList<Take> Takes = SimulatedHand.Takes(Three, people: [1], takesEach: 4);
    private static readonly TrainingOptions Quick = new() { Quick = true };

    [Fact]
    public void SameTakes_GiveTheSameFileAndReportProgress()
    {
        using var folder = new TemporaryFolder();
        var progress = new Recorded();

        MovementTrainer.Train(new TrainingSet(Takes), new() { Progress = progress }).Model.Save(folder.PathOf("first"));
        MovementTrainer.Train(new TrainingSet(Takes)).Model.Save(folder.PathOf("second"));

        Assert.Equal(File.ReadAllBytes(folder.PathOf("first")), File.ReadAllBytes(folder.PathOf("second")));
        Assert.Equal(progress.Order().Distinct(), progress);
        Assert.Equal((0, 1), (progress[0], progress[^1]));
    }

    [Fact]
    public void SingleTakeOfEach_IsEnough()
    {
        var (model, report) =
            MovementTrainer.Train(new TrainingSet(SimulatedHand.Takes(HandMovements.All, people: [1], takesEach: 1)));

        Assert.Null(report.Accuracy);
        Assert.InRange(model.F1([SimulatedHand.Improvise(90, new() { Person = 1, Seed = 1 })]), 0.95, 1);
    }

    [Fact]
    public void RestAroundTakes_Trimmed()
    {
        var padded = Enumerable.Range(0, 3).Select(seed =>
            SimulatedHand.Perform([Three[0]], new() { Seed = seed, MinimumPauseSeconds = 20, MaximumPauseSeconds = 20 }))
                .ToList();

        var model = MovementTrainer.Train(new TrainingSet(padded.Select(take => new Take(Three[0], take))), Quick).Model;

        var seconds = padded.Average(take => take.Labels[0].EndSeconds - take.Labels[0].StartSeconds);
        Assert.InRange(model.TrainedMovements[0].Reference.Seconds / seconds, 0.7, 1.1);
    }

    [Fact]
    public void TakeInTheWrongFolder_PointedOutAndLeftOut()
    {
        var stray =
            SimulatedHand.Take(HandMovements.TiltLeft, new() { Person = 1, Seed = 9 }).Recording with { Name = "stray.csv" };

        var (model, report) = MovementTrainer.Train(new TrainingSet([.. Takes, new Take(Three[0], stray)]), Quick);

        Assert.Equal(new OddTake(Three[0], "stray.csv", "is more like 'tilt_left' than 'bend_index', and was left out"),
            Assert.Single(report.OddTakes));
        Assert.Equal(HandMovements.TiltLeft, model.Classify(stray).Movement);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0)]
    public void TakeThatWasBrokenOff_PointedOutAndLeftOut(double shareDone)
    {
        var whole = SimulatedHand.Take(Three[1], new() { Person = 1, Seed = 9 }).Recording;
        var stop = double.Lerp(whole.Labels[0].StartSeconds, whole.Labels[0].EndSeconds, shareDone);
        var broken = whole.Changed((frames, index) =>
            whole.Frames.ValuesAt(frames.TimesSeconds[index] > stop ? index % 20 : index).CopyTo(frames.ValuesAt(index)));

        var report =
            MovementTrainer.Train(new TrainingSet([.. Takes, new Take(Three[1], broken with { Name = "broken" })]), Quick).Report;

        var odd = Assert.Single(report.OddTakes);
        Assert.Equal("broken", odd.Take);
        Assert.EndsWith("was left out", odd.Reason);
        Assert.Equal(4, report.Movements[1].Takes);
    }

    [Fact]
    public void NegativeExample_EndsAFalseAlarm()
    {
        var takes = SimulatedHand.Takes(["bend_ring"], people: [1, 2, 3], takesEach: 2);
        Recording Lookalike(int seed) =>
            SimulatedHand.Perform(
                ["bend_little", "bend_little"], new() { Person = 2, Seed = seed, Error = new(Finger.Ring, 0.15) });

        var before = MovementTrainer.Train(new TrainingSet(takes), Quick).Model;
        var after = MovementTrainer.Train(new TrainingSet(takes, negatives: [Lookalike(1)]), Quick).Model;

        Assert.NotEmpty(before.Events(Lookalike(1)));
        Assert.Empty(after.Events(Lookalike(1)));
        Assert.Equal(1, after.F1([SimulatedHand.Perform(["bend_ring", "bend_ring"], new() { Person = 2, Seed = 4 })]));
    }

    [Fact]
    public void SensorThatNeverMoves_IsNotNeeded()
    {
        var takes = Takes.Select(take => take with { Recording = take.Recording.WithoutSensors(15) });

        var model = MovementTrainer.Train(new TrainingSet(takes), Quick).Model;

        Assert.Contains("16", model.UnusedSensors);
        Assert.DoesNotContain("13", model.UnusedSensors);
        Assert.NotNull(model.Create(new StreamFormat(DeviceLayout.Numbered(15), 212)));
    }

    [Fact]
    public void UnknownMovementAndRest_GetNoName()
    {
        var model = MovementTrainer.Train(new TrainingSet(Takes), Quick).Model;

        Assert.Null(model.Classify(SimulatedHand.Take(HandMovements.DrawLine, new()).Recording).Movement);
        Assert.Null(model.Classify(SimulatedHand.Rest(2, new())).Movement);
        Assert.Equal(Three[1], model.Classify(SimulatedHand.Take(Three[1], new()).Recording).Movement);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void TakeOfNextToNothing_RefusedByName(int frames)
    {
        var stub = Takes[0].Recording with { Name = "stub.csv", Frames = Takes[0].Recording.Frames.Slice(0, frames) };

        var error =
            Assert.Throws<InvalidInputException>(() => MovementTrainer.Train(new TrainingSet([.. Takes, new("stub", stub)])));

        Assert.StartsWith("stub.csv: too short", error.Message);
    }

    [Fact]
    public void TakesWithoutAnySignal_Refused()
    {
        var flat = Takes[0].Recording.Changed((frames, index) => frames.ValuesAt(index).Clear()) with { Name = "flat.csv" };

        var error = Assert.Throws<InvalidInputException>(() => MovementTrainer.Train(new TrainingSet([new("flat", flat)])));

        Assert.StartsWith("flat.csv: ", error.Message);
    }

    [Fact]
    public void Cancelled_Stops() =>
        Assert.Throws<OperationCanceledException>(() =>
            MovementTrainer.Train(new TrainingSet(Takes), null, new CancellationToken(canceled: true)));

    private sealed class Recorded : List<double>, IProgress<TrainingProgress>
    {
        public void Report(TrainingProgress value) => Add(value.Fraction);
    }
}
