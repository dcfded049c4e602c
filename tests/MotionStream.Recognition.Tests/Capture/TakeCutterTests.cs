using MotionStream.Recognition.Capture;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests.Capture;

public sealed class TakeCutterTests
{
    private static readonly PerformanceOptions Deliberate = new() { MinimumPauseSeconds = 1.2, MaximumPauseSeconds = 2 };

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1.6)]
    [InlineData(3, 0.7)]
    public void EveryMovement_IsOneWholeTake(int person, double tempo)
    {
        var recording = SimulatedHand.Perform(HandMovements.All, Deliberate with { Person = person, Tempo = tempo });

        AssertOneTakeEach(recording, Cut(new MotionCutter(recording.Format, 20), recording.Frames));
    }

    [Fact]
    public void WithoutGyroscopes_TiltsAreCutByGravity()
    {
        var recording = SimulatedHand.Perform(
            [HandMovements.TiltAway, HandMovements.TiltLeft], Deliberate with { MinimumPauseSeconds = 2 });
        var format = new StreamFormat(DeviceLayout.Numbered(1, Axes.Accelerometer), recording.Format.RateHertz);
        var frames = new FrameSequence(3);
        foreach (var frame in recording.Frames)
        {
            frames.AddMeasured(frame.TimeSeconds, frame.Values[3..6]);
        }

        AssertOneTakeEach(recording, Cut(new MotionCutter(format, 20), frames));
    }

    [Fact]
    public void SaturatedSensorAndWildSamples_AreNoMotion()
    {
        var recording = SimulatedHand.Perform(HandMovements.FingerBends, Deliberate);
        for (var index = 0; index < recording.Frames.Count; index++)
        {
            var values = recording.Frames.ValuesAt(index);
            values[0] = index % 50 == 0 ? 499 : values[0];
            values[^6..^3].Fill(499.98f);
            values[^3..].Fill(7.9998f);
        }

        AssertOneTakeEach(recording, Cut(new MotionCutter(recording.Format, 20), recording.Frames));
    }

    [Fact]
    public void MotionUnderWayOrTooLong_IsNoTake()
    {
        var recording = SimulatedHand.Perform(
            [HandMovements.TiltAway, HandMovements.DrawLine, HandMovements.TiltLeft], Deliberate);
        var midMovement = recording.Format.FramesIn(recording.Labels[0].StartSeconds + 0.3);
        var frames = recording.Frames.Slice(midMovement, recording.Frames.Count - midMovement);

        var takes = Cut(new MotionCutter(recording.Format, longestSeconds: 2.2), frames);

        AssertOneTakeEach(recording with { Labels = [recording.Labels[2]] }, takes);
    }

    [Fact]
    public void Countdown_AlternatesWithTakesOfTheGivenLength()
    {
        var cutter = new CountdownCutter(countdownSeconds: 3, takeSeconds: 2);

        var takes = Cut(cutter, SimulatedHand.Rest(11, Deliberate).Frames);

        Assert.Equal([(3, 5), (8, 10)], takes.Select(take => (Math.Round(take.Start, 1), Math.Round(take.End, 1))));
        Assert.Equal((CapturePhase.Countdown, 2), (cutter.Phase, Math.Round(cutter.SecondsLeft!.Value, 1)));
    }

    private static List<(double Start, double End)> Cut(ITakeCutter cutter, FrameSequence frames) =>
        [.. Enumerable.Range(0, frames.Count).Select(index => cutter.Add(frames[index])).OfType<(double, double)>()];

    private static void AssertOneTakeEach(Recording recording, List<(double Start, double End)> takes)
    {
        Assert.Equal(recording.Labels.Count, takes.Count);
        Assert.All(recording.Labels.Zip(takes), pair =>
        {
            Assert.InRange(pair.First.StartSeconds - pair.Second.Start, -0.05, 0.5);
            Assert.InRange(pair.Second.End - pair.First.EndSeconds, -0.05, 0.8);
        });
    }
}
