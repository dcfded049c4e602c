using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Simulation.Tests.Hand;

public class SimulatedHandTests
{
    private static readonly PerformanceOptions Someone = new() { Person = 3, Seed = 5 };

    public static TheoryData<Finger> Fingers => [.. Enum.GetValues<Finger>()];

    [Fact]
    public void SameOptions_SameFrames()
    {
        Assert.Equal(Values(SimulatedHand.Improvise(3, Someone)), Values(SimulatedHand.Improvise(3, Someone)));
        Assert.NotEqual(Values(SimulatedHand.Rest(1, Someone)), Values(SimulatedHand.Rest(1, Someone with { Seed = 6 })));
    }

    [Fact]
    public void EveryValue_IsAWholeCount()
    {
        var units = SensorRanges.Glove.UnitsPerCount(DeviceLayout.Glove);
        var values = Values(SimulatedHand.Improvise(5, Someone with { AimlessShare = 1 }));

        Assert.Equal(values, values.Select((value, index) => (short)MathF.Round(value / units[index % 96]) * units[index % 96]));
    }

    [Fact]
    public void Takes_HoldOneMovementWithRestAround()
    {
        var takes = SimulatedHand.Takes(HandMovements.All, people: [1, 2], takesEach: 2);

        Assert.Equal(Enumerable.Repeat(4, 11), takes.CountBy(take => take.Movement).Select(count => count.Value));
        Assert.All(takes, take =>
        {
            var label = Assert.Single(take.Recording.Labels);
            Assert.Equal(take.Movement, label.Label);
            Assert.Equal(0.4, label.StartSeconds, 0.01);
            Assert.Equal(0.4, take.Recording.Frames.TimesSeconds[^1] - label.EndSeconds, 0.01);
            Assert.InRange(Values(take.Recording).Max(Math.Abs), 40, 500);
        });
    }

    [Theory]
    [MemberData(nameof(Fingers))]
    public void FingerBends_ItTurnsMostAndDragsTheOthers(Finger finger)
    {
        var take = SimulatedHand.Take(HandMovements.Bend(finger), Someone);
        var bends = Enum.GetValues<Finger>().ToDictionary(each => each, each => Bend(take, each).Max());

        Assert.InRange(bends[finger], 55, 150);
        Assert.InRange(bends.Where(other => other.Key != finger).Max(other => other.Value) / bends[finger], 0.02, 0.6);
    }

    [Theory]
    [InlineData(MovementPart.Whole, true, true)]
    [InlineData(MovementPart.FirstHalf, true, false)]
    [InlineData(MovementPart.SecondHalf, false, true)]
    public void BendError_ShowsOnlyInItsPart(MovementPart part, bool inFirstHalf, bool inSecondHalf)
    {
        var right = Bend(SimulatedHand.Take("bend_ring", Someone), Finger.Ring);
        var wrong = Bend(SimulatedHand.Take("bend_ring", Someone with { Error = new(Finger.Ring, -0.4, part) }), Finger.Ring);
        var (early, late) = (right.Length * 36 / 100, right.Length * 66 / 100);

        Assert.Equal(inFirstHalf ? 0.6 : 1, wrong[early] / right[early], 0.08);
        Assert.Equal(inSecondHalf ? 0.6 : 1, wrong[late] / right[late], 0.08);
    }

    [Fact]
    public void DoubleTempo_HalvesTheDuration()
    {
        double Seconds(double tempo) => SimulatedHand.Take("tilt_left", Someone with { Tempo = tempo })
            .Recording.Labels.Sum(label => label.EndSeconds - label.StartSeconds);

        Assert.Equal(Seconds(1) / 2, Seconds(2), 0.01);
    }

    [Fact]
    public void NoPauses_MovementsFollowFrameOnFrameWithoutAJump()
    {
        var hurried = Someone with { MinimumPauseSeconds = 0, MaximumPauseSeconds = 0 };
        var recording = SimulatedHand.Perform(HandMovements.All, hurried);
        var values = Values(recording);
        var steps = values.Skip(96).Select((value, index) => Math.Abs(value - values[index])).ToArray();

        Assert.Equal(HandMovements.All, recording.Labels.Select(label => label.Label));
        Assert.All(recording.Labels.Zip(recording.Labels.Skip(1)), pair =>
            Assert.Equal(1 / 212.0, pair.Second.StartSeconds - pair.First.EndSeconds, 1e-9));
        Assert.InRange(steps.Where((_, index) => index % 6 < 3).Max(), 0, 20);
        Assert.InRange(steps.Where((_, index) => index % 6 >= 3).Max(), 0, 0.1);
    }

    [Fact]
    public void RestAndAimlessMotion_HaveNoLabels()
    {
        var (rest, aimless) = (SimulatedHand.Rest(10, Someone), SimulatedHand.Aimless(10, Someone));

        Assert.Empty(rest.Labels.Concat(aimless.Labels));
        Assert.Equal(2120, rest.Frames.Count);
        Assert.InRange(Values(rest).Max(Math.Abs), 3, 15);
        Assert.InRange(Values(aimless).Max(Math.Abs), 60, 500);
    }

    [Fact]
    public void Performer_ReportsTheLabelsOfItsRecording()
    {
        var recording = SimulatedHand.Improvise(20, Someone);
        var performer = new HandPerformer(Someone);
        var completed = new List<LabelledInterval?>();
        foreach (var frame in recording.Frames)
        {
            Assert.True(frame.Values.SequenceEqual(performer.Next().Values));
            completed.Add(performer.Completed);
        }

        Assert.NotEmpty(recording.Labels);
        Assert.Equal(recording.Labels, completed.OfType<LabelledInterval>());
    }

    [Fact]
    public void UnknownMovementOrBadOption_RefusedAtOnce()
    {
        var unknown = Assert.Throws<InvalidInputException>(() => new HandPerformer(Someone, ["wave"]));

        Assert.Contains("no movement 'wave'", unknown.Message);
        Assert.Throws<InvalidInputException>(() => new HandPerformer(Someone with { Tempo = double.NaN }));
        Assert.Throws<InvalidInputException>(() => new HandPerformer(Someone with { MinimumPauseSeconds = 3 }));
    }

    private static float[] Values(Recording recording) =>
        [.. Enumerable.Range(0, recording.Frames.Count).SelectMany(index => recording.Frames.ValuesAt(index).ToArray())];

    /// <summary>How far the fingertip has turned at each frame, in degrees.</summary>
    private static double[] Bend(Take take, Finger finger)
    {
        var channel = DeviceLayout.Glove.IndexOfChannel(GloveAnatomy.SensorIndexOf(finger, Phalanx.Distal), Axis.Gy);
        var degrees = 0.0;
        return [.. Values(take.Recording).Where((_, index) => index % 96 == channel).Select(rate => degrees += rate / 212)];
    }
}
