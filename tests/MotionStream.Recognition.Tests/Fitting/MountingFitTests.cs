using System.Numerics;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests.Fitting;

public sealed class MountingFitTests
{
    private static readonly Quaternion Askew = Wearing.Turn(new Vector3(1, 2, 3), 100);
    private static readonly Quaternion QuarterTurn = Wearing.Turn(Vector3.UnitZ, 90);

    private static AdaptiveModel Model => SimulatedLab.Model;

    [Theory]
    [InlineData(HandSide.Right)]
    [InlineData(HandSide.Left)]
    public void TurnedSensors_AreFoundAndTheRestLeftAlone(HandSide side)
    {
        Recording Worn(Recording right) =>
            (side == HandSide.Left ? right.Mirrored() : right).Turned(Askew, 0).Turned(QuarterTurn, 2, 7);
        var model = Model.With(new RecognitionOptions { Side = side });

        var turns = model.Refit(Takes(Worn, HandMovements.TiltAway, HandMovements.TiltLeft));

        Assert.Equal([NameOf(0), NameOf(2), NameOf(7)], turns.Keys);

        // This person's sensors sit a little otherwise than the teachers' did, and the fit takes that out too.
        Assert.InRange(Mounting.DegreesOf(turns[NameOf(0)] * Askew), 0, 25);
        Assert.InRange(Mounting.DegreesOf(turns[NameOf(7)] * QuarterTurn), 0, 25);
        Assert.InRange(model.With(new() { Side = side, Turns = turns }).F1(SimulatedLab.Strangers.Take(2).Select(Worn)), 0.95, 1);
    }

    [Fact]
    public void SensorsAsTaught_NeedNoTurn() => Assert.Empty(Model.Refit(Takes(take => take, HandMovements.TiltAway)));

    [Fact]
    public void AHandHeldAnotherWay_NeedsNoTurn() => Assert.Empty(Model.Refit(
    [
        .. new[] { HandMovements.TiltAway, HandMovements.TiltLeft }
            .Select(movement => SimulatedHand.Take(movement, new PerformanceOptions { Person = 201, Hold = HandHold.Edgeways })),
    ]));

    [Fact]
    public void AMovementThatLeavesSensorsStill_IsRefusedWithWhatToPerform()
    {
        static Recording Worn(Recording take) => take.Turned(QuarterTurn, 4);

        var refusal = Refusal(Takes(Worn, "bend_index"));
        string[] asked = [.. Model.Movements.Where(movement => refusal.Contains($"'{movement}'", StringComparison.Ordinal))];

        Assert.Matches("do not show how sensors .* sit; perform '", refusal);
        Assert.Equal([NameOf(4)], Model.Refit(Takes(Worn, ["bend_index", .. asked])).Keys);
    }

    [Fact]
    public void AnotherMovement_IsRefused() =>
        Assert.Contains("not like 'tilt_away'", Refusal([Takes(take => take, "bend_ring")[0] with { Movement = "tilt_away" }]));

    [Fact]
    public void TheOppositeTilt_IsNotTakenForSixteenTurnedSensors() =>
        Assert.Contains("check which hand", Refusal([Takes(take => take, "tilt_right")[0] with { Movement = "tilt_left" }]));

    [Fact]
    public void NoTakeOrAnUnknownMovement_IsRefused()
    {
        Assert.Contains("1 to 100 takes", Refusal([]));
        Assert.Contains("no movement 'wave'", Refusal([Takes(take => take, "bend_ring")[0] with { Movement = "wave" }]));
    }

    [Fact]
    public void TheOtherHand_IsRecognisedOnceItsSideIsKnown()
    {
        var left = SimulatedLab.Strangers[0].Mirrored();
        static IEnumerable<(string, double)> Found(AdaptiveModel model, Recording recording) =>
            model.Events(recording).Select(found => (found.Movement, found.StartSeconds));

        var found = Found(Model.With(new RecognitionOptions { Side = HandSide.Left }), left).ToList();

        Assert.Equal(Found(Model, SimulatedLab.Strangers[0]), found);
        Assert.Equal(4, found.Count(each => each.Item1.StartsWith("tilt_", StringComparison.Ordinal)));
        Assert.NotEqual(found, Found(Model, left));
    }

    private static string NameOf(int sensor) => Model.Format.Layout.Sensors[sensor].Name;

    private static string Refusal(Take[] takes) => Assert.Throws<InvalidInputException>(() => Model.Refit(takes)).Message;

    private static Take[] Takes(Func<Recording, Recording> wear, params string[] movements) =>
        [.. SimulatedHand.Takes(movements, people: [201], takesEach: 1)
            .Select(take => take with { Recording = wear(take.Recording) })];
}
