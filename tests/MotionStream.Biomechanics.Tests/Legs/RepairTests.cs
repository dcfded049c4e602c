using System.Numerics;
using MotionStream.Biomechanics.Legs;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Legs;

namespace MotionStream.Biomechanics.Tests.Legs;

public class RepairTests
{
    [Fact]
    public void AmplifiedGyroscopes_AreFoundAndRescaled_AndSoundOnesLeftAlone()
    {
        string[] faulty = ["right_foot", "right_shin", "left_thigh"];
        var sound = new SimulatedLegs(7).Record().Track();
        var repaired = new SimulatedLegs(7) { AmplifiedSensors = faulty }.Record().Track();

        Assert.All(Enum.GetValues<Segment>(), segment => Assert.True(sound.IsSound(segment)));
        Assert.Equal(faulty, repaired.AmplifiedSensors);

        // From the second stride on; before that the shin has hardly moved.
        Assert.All(sound.Frames.Zip(repaired.Frames).Skip(LegDevice.FramesIn(16)), pair =>
            Assert.Equal(pair.First[Segment.RightShin].SwingRate, pair.Second[Segment.RightShin].SwingRate, tolerance: 1f));
    }

    /// <summary>
    /// The simulated thighs swing at nearly a pendulum's own rate, which hides their tilt from the accelerometer.
    /// </summary>
    [Theory]
    [InlineData("walking")]
    [InlineData("running")]
    [InlineData("going_up")]
    public void SteadySwinging_IsNotTakenForAFault(string activity) => Assert.All(
        Enumerable.Range(1, 10),
        person => Assert.Empty(new SimulatedLegs(person, [(activity, 30)]).Record().Track().AmplifiedSensors));

    [Fact]
    public void GyroscopeThatBecomesSound_IsNoLongerRescaled()
    {
        var recording = new SimulatedLegs(7, [("walking", 30)]).Record();
        var amplified = new SimulatedLegs(7, [("walking", 5)]) { AmplifiedSensors = ["right_shin"] }.Record().Frames;
        for (var frame = 0; frame < amplified.Count; frame++)
        {
            amplified[frame].Values.CopyTo(recording.Frames.ValuesAt(frame));
        }

        var frames = recording.Track().Frames;
        Assert.True(frames[amplified.Count - 1][Segment.RightShin].IsAmplified);
        Assert.False(frames[^1][Segment.RightShin].IsAmplified);
    }

    [Fact]
    public void ClippedSwings_AreBridged_ButNotCalledClean()
    {
        (string, double)[] script = [("standing", 3), ("running", 20)];
        var sound = new SimulatedLegs(7, script).Record().Track().Frames[^300..];
        var clipped = new SimulatedLegs(7, script) { AmplifiedSensors = ["right_shin"] }.Record().Track().Frames[^300..];

        Assert.All(sound, frame => Assert.True(frame[Segment.RightShin].IsAngleClean));
        Assert.All(clipped, frame => Assert.False(frame[Segment.RightShin].IsAngleClean));
        Assert.InRange(Swing(clipped), 0.95 * Swing(sound), 1.15 * Swing(sound));

        static float Swing(LegFrame[] frames) =>
            frames.Max(frame => frame[Segment.RightShin].AngleDegrees)
            - frames.Min(frame => frame[Segment.RightShin].AngleDegrees);
    }

    [Fact]
    public void Angle_FollowsTheTruth_WithoutDrift()
    {
        var legs = new SimulatedLegs(7, [("standing", 3), ("walking", 120)]);
        var angles = legs.Record().Track().Frames.Select(frame => frame[Segment.RightShin].AngleDegrees).ToArray();
        var strapped = angles[LegDevice.FramesIn(2.5)];

        var errors = angles.Select((angle, frame) => Math.Abs(angle - strapped - legs.RightShankAt(frame / LegDevice.RateHertz)));
        Assert.InRange(errors.TakeLast(500).Average(), 0, 1.5);
    }

    [Fact]
    public void TurningOnTheSpot_WithASensorAskew_IsNoSwing()
    {
        var up = Vector3.Normalize(new Vector3(-1, 0.3f, 0));
        var filter = new GravityFilter();
        for (var frame = 0; frame < 200; frame++)
        {
            filter.Add(up, turnDegrees: frame < 150 ? Vector3.Zero : 3 * up);
            Assert.Equal(0, filter.AngleDegrees, tolerance: 0.01f);
        }
    }

    [Fact]
    public void OtherDevices_AreRefusedWithTheReason()
    {
        var thighs = new StreamFormat(new DeviceLayout([new("right_thigh"), new("left_thigh")]), 100);

        Assert.Contains("right_thigh", Assert.Throws<InvalidInputException>(() => new LegInput(StreamFormat.Glove)).Message);
        Assert.Contains(
            "true units", Assert.Throws<InvalidInputException>(() => new LegInput(thighs with { UnitsAssumed = true })).Message);
    }
}
