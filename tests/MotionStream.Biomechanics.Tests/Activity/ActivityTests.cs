using System.Text.Json;
using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Tests.Legs;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Legs;
using static MotionStream.Biomechanics.Legs.LegActivity;

namespace MotionStream.Biomechanics.Tests.Activity;

public class ActivityTests
{
    [Theory]
    [InlineData(LegMethod.Extended, 56.35)]
    [InlineData(LegMethod.Paper, 56.35)]
    [InlineData(LegMethod.Extended, 25)]
    [InlineData(LegMethod.Extended, 212)]
    public void NewPerson_IsRecognised_InRunsOfTheDevicesOwnFrames(LegMethod method, double rateHertz)
    {
        var recording = new SimulatedLegs(101) { RateHertz = rateHertz }.Record();
        var runs = Runs(recording, LegTrial.Activity(method));

        Assert.InRange(runs[0].StartFrame, 0, rateHertz / LegDevice.RateHertz);
        Assert.Equal([.. runs.Skip(1).Select(run => run.StartFrame), recording.Frames.Count], runs.Select(run => run.EndFrame));
        Assert.InRange(ShareRight(recording, runs), 0.88, 1);
    }

    [Theory]
    [InlineData("foot")]
    [InlineData("shin")]
    [InlineData("left")]
    public void DeadSensors_AreDoneWithout(string channels)
    {
        var recording = LegTrial.Newcomer().Without(channels);
        Assert.InRange(ShareRight(recording, Runs(recording)), 0.85, 1);
    }

    [Fact]
    public void FramesWithoutThighs_BelongToNoRun()
    {
        var runs = Runs(LegTrial.Newcomer().Without("thigh", 900..1000));

        Assert.Contains(runs, run => run.EndFrame == 900);
        Assert.Contains(runs, run => run.StartFrame == 1000);
        Assert.DoesNotContain(runs, run => run.StartFrame < 1000 && run.EndFrame > 900);
    }

    [Fact]
    public void Decisions_DoNotDependOnLaterFrames()
    {
        var recording = LegTrial.Newcomer();
        var whole = LegTrial.Activity().Recognise(recording.Track());
        for (var length = 230; length < 1400; length += 97)
        {
            var beginning = recording with { Frames = recording.Frames.Slice(0, length) };
            Assert.Equal(whole[..length], LegTrial.Activity().Recognise(beginning.Track()));
        }
    }

    [Fact]
    public void AfterABreak_AnalysisStartsAfresh_AndFramesCountOn()
    {
        var recording = LegTrial.Newcomer();
        var (once, count) = (Runs(recording), recording.Frames.Count);
        foreach (var frame in LegTrial.Newcomer().Frames)
        {
            recording.Frames.Add(new Frame(frame.TimeSeconds + 100, frame.Values, frame.States));
        }

        Assert.Equal(
            once.Select(run => (run.Activity, run.StartFrame + count, run.EndFrame + count)),
            Runs(recording).Skip(once.Count).Select(run => (run.Activity, run.StartFrame, run.EndFrame)));
        Assert.Equal([count, count], LegTrack.Of(recording).Select(track => track.Length));
    }

    [Fact]
    public void Fitting_DependsOnTheSeedAlone()
    {
        Assert.Equal(JsonSerializer.Serialize(LegTrial.Activity().Parameters), Fitted(seed: 1));
        Assert.NotEqual(Fitted(seed: 1), Fitted(seed: 2));

        static string Fitted(int seed) =>
            JsonSerializer.Serialize(ActivityTrainer.Fit(LegTrial.Tracks, LegTrial.Quick with { Seed = seed }).Parameters);
    }

    [Fact]
    public void TwoActivitiesFromThighsAlone_GiveAModelWithoutAController_AndOneIsRefused()
    {
        (string, double)[] script = [("standing", 5), ("walking", 10)];
        var thighs = new SimulatedLegs(1, script).Record().Without("foot").Without("shin").Without("emg");
        var model = ActivityTrainer.Fit([thighs.Track()], LegTrial.Quick);
        var withEverySensor = new SimulatedLegs(1, script).Record();

        Assert.Equal([Walking, Standing], model.Activities);
        Assert.False(model.HasController);
        Assert.InRange(ShareRight(withEverySensor, Runs(withEverySensor, model)), 0.95, 1);
        Assert.Throws<InvalidInputException>(
            () => ActivityTrainer.Fit([new SimulatedLegs(1, script[1..]).Record().Track()], LegTrial.Quick));
    }

    [Fact]
    public void Score_ForgivesOnlyNeighbouringActivities_NearABorder()
    {
        LegActivity?[] truth = [Walking, Walking, Walking, Walking, Running, Running, Running, Running, Running, null];
        LegActivity?[] found = [Running, Walking, Walking, Sitting, Walking, Walking, Walking, Running, null, Walking];
        var (strict, tolerant) = (new ActivityScore(), new ActivityScore(toleranceFrames: 2));
        strict.Add(truth, found);
        tolerant.Add(truth, found);

        Assert.Equal(3 / 9.0, strict.ShareRight, 1e-9);
        Assert.Equal(4 / 9.0, strict.OneAgainstRestAccuracy, 1e-9);
        Assert.Equal(((4 / 9.0) + (2 / 7.0)) / 2, strict.MacroF1, 1e-9);
        Assert.Equal(5 / 9.0, tolerant.ShareRight, 1e-9);
    }

    private static List<ActivityEvent> Runs(Recording recording, ActivityModel? model = null) =>
        [.. AnalysisSession.Run(model ?? LegTrial.Activity(), recording).OfType<ActivityEvent>()];

    private static double ShareRight(Recording recording, List<ActivityEvent> runs)
    {
        var truth = LegActivities.OfFrames(recording.Frames.TimesSeconds, recording.Labels);
        var right = runs.Sum(run => truth[(int)run.StartFrame..(int)run.EndFrame].Count(it => it == run.Activity));
        return (double)right / truth.Length;
    }
}
