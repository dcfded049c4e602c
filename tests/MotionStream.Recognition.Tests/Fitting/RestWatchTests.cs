using System.Numerics;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Inertial;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests.Fitting;

public sealed class MountingWatchTests
{
    private static readonly Quaternion QuarterTurn = Wearing.Turn(Vector3.UnitZ, 90);
    private static readonly Quaternion UpsideDown = Wearing.Turn(Vector3.UnitX, 180);

    private static AdaptiveModel Model => SimulatedLab.Model;

    private static Recording Stream => SimulatedLab.Strangers[0];

    [Theory]
    [InlineData(HandHold.PalmDown)]
    [InlineData(HandHold.PalmUp)]
    [InlineData(HandHold.Edgeways)]
    [InlineData(HandHold.FingersUp)]
    public void AHandHeldAnyWay_IsNotWarnedOf(HandHold hold) =>
        Assert.Empty(NoticesOf(Model, SimulatedHand.Improvise(40, new() { Person = 202, Hold = hold, AimlessShare = 0.5 })));

    [Fact]
    public void DeadSensors_AreNotTakenForTurnedOnes() => Assert.Empty(NoticesOf(Model, Stream.WithoutSensors(0, 1, 7)));

    [Fact]
    public void ATurnedSensor_IsNamedOnceAndUntilItIsFitted()
    {
        var worn = Stream.Turned(UpsideDown, 7);
        var fit = new RecognitionOptions { Turns = new Dictionary<string, Quaternion> { ["8"] = UpsideDown } };

        var notice = Assert.Single(NoticesOf(Model, worn));

        Assert.Equal(("recognition", Notices.TurnedSensor), (notice.Analyser, notice.Cause));
        Assert.Matches("^sensor (3 or )?8 (or 13 )?seems to be worn turned", notice.Message);
        Assert.Empty(NoticesOf(Model.With(fit), worn));
    }

    [Fact]
    public void ATurnThatGravityCannotShow_IsWarnedOfOnceTheFingersBend() =>
        Assert.Contains(
            NoticesOf(Model, Stream.Turned(QuarterTurn, Wearing.AllSensorsOf(Stream))),
            notice => notice.Cause == Notices.TurnedSensor);

    [Fact]
    public void TheOtherHand_IsWarnedOfUntilItsSideIsSet()
    {
        var left = SimulatedHand.Perform(HandMovements.All, new PerformanceOptions { Person = 203, Side = HandSide.Left });
        var model = Model.With(new RecognitionOptions { Side = HandSide.Left });

        Assert.EndsWith("set the side to left", Assert.Single(NoticesOf(Model, left)).Message);
        Assert.EndsWith("set the side to right", Assert.Single(NoticesOf(model, Stream)).Message);
        Assert.Empty(NoticesOf(model, left));
        Assert.Equal(1, model.F1([left]));
    }

    [Fact]
    public void AWristSensor_IsWarnedOfWhenTurnedAndRecognisedAfterARefit()
    {
        var takes = LabelledData.Load([Repository.DataSet("grwd/10/train")]).Takes.GroupBy(take => take.Movement).ToList();
        var set = new TrainingSet(takes.SelectMany(each => each.Take(3)));
        var model = MovementTrainer.Train(set, new TrainingOptions { Quick = true }).Model;
        var visit = Joined([.. takes.SelectMany(each => each.Skip(3))]);

        Assert.Empty(NoticesOf(model, visit));
        foreach (var turn in new[] { QuarterTurn, UpsideDown })
        {
            var known = takes[..2].ConvertAll(each => each.Last() with { Recording = each.Last().Recording.Turned(turn, 0) });
            var fitted = model.With(new RecognitionOptions { Turns = model.Refit(known) });

            Assert.Equal(Notices.TurnedSensor, Assert.Single(NoticesOf(model, visit.Turned(turn, 0))).Cause);
            Assert.Empty(NoticesOf(fitted, visit.Turned(turn, 0)));
            Assert.InRange(fitted.F1([visit.Turned(turn, 0)]), model.F1([visit]) - 0.05, 1);
        }
    }

    private static List<NoticeEvent> NoticesOf(AdaptiveModel model, Recording recording) =>
        [.. AnalysisSession.Run(model, recording).OfType<NoticeEvent>()];

    private static Recording Joined(Take[] takes)
    {
        var first = takes[0].Recording;
        var (frames, labels) = (new FrameSequence(first.Frames.ChannelCount), new List<LabelledInterval>());
        foreach (var (movement, recording) in takes)
        {
            var start = frames.Count / first.Format.RateHertz;
            foreach (var frame in recording.Frames)
            {
                frames.Add(new Frame(frames.Count / first.Format.RateHertz, frame.Values, frame.States));
            }

            labels.Add(new LabelledInterval(movement, start, frames.TimesSeconds[^1]));
        }

        return first with { Frames = frames, Labels = labels };
    }
}
