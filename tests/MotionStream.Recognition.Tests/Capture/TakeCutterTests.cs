using MotionStream.Recognition.Capture;
using MotionStream.Recordings;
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

    [Fact]
    public void HandThatFidgetsBetweenTakes_GivesMostOfItsFingerBends()
    {
        var fidgeting = new PerformanceOptions { AimlessShare = 1, MinimumPauseSeconds = 3, MaximumPauseSeconds = 4 };
        var recordings = Enumerable.Range(11, 6).Select(person =>
            SimulatedHand.Perform(HandMovements.FingerBends, fidgeting with { Person = person, Seed = person }));

        var (performed, whole, stray) = Tally(recordings);

        Assert.True(whole >= 0.7 * performed && stray <= 0.2 * performed, $"{whole} of {performed} and {stray} stray");
    }

    [Fact]
    public void RealHandThatNeverQuiteRests_GivesMostOfItsMovements()
    {
        // These people never pause, so the pauses between their real movements are made of their really held postures.
        var recordings = RealHands();
        var pauses = Stretches(recordings, isPosture: true).Where(hold => hold.Count > 150).ToList();
        var movements = Stretches(recordings, isPosture: false).Chunk(3);

        var (performed, whole, stray) = Tally(pauses.Zip(movements, (hold, three) =>
            Spliced(recordings[0].Format, hold.Slice(20, hold.Count - 40), three)));

        Assert.True(whole >= 0.7 * performed && stray <= 0.2 * performed, $"{whole} of {performed} and {stray} stray");
    }

    [Fact]
    public void RealPostures_AreTakenWhileTheyAreHeld()
    {
        var outcomes = new List<bool>();
        foreach (var recording in RealHands())
        {
            foreach (var label in recording.Labels.Where(label => IsPosture(label) && label.EndSeconds - label.StartSeconds > 3))
            {
                // The countdown ends while the hand is still on its way into the posture.
                var (first, count) = recording.Frames.Between(label.StartSeconds - 1.3, label.EndSeconds + 2);
                var takes = Cut(new HoldCutter(recording.Format, 1, 1.5), recording.Frames.Slice(first, count));
                outcomes.Add(
                    takes is [var take, ..] && take.Start > label.StartSeconds - 0.2 && take.End < label.EndSeconds + 0.2);
            }
        }

        var held = outcomes.Count(isHeld => isHeld);
        TestContext.Current.TestOutputHelper?.WriteLine($"{held} of {outcomes.Count} postures");
        Assert.InRange((double)held / outcomes.Count, 0.85, 1);
    }

    [Fact]
    public void PostureThatIsLeftTooSoon_IsWaitedForAgain()
    {
        var recording = SimulatedHand.Perform(["bend_index"], new() { MinimumPauseSeconds = 3, MaximumPauseSeconds = 3 });
        var cutter = new HoldCutter(recording.Format, countdownSeconds: 1.5, takeSeconds: 2);

        var take = Assert.Single(Cut(cutter, recording.Frames));

        Assert.InRange(take.Start - recording.Labels[0].EndSeconds, -0.2, 0.6);
        Assert.Equal((2, CapturePhase.Countdown), (Math.Round(take.End - take.Start, 1), cutter.Phase));
    }

    private static List<Recording> RealHands() =>
    [
        .. RecordingFolder.Recordings(Repository.DataSet("shrec21/train")).Take(36).Select(file => RecordingReader.ReadAll(file)),
    ];

    private static bool IsPosture(LabelledInterval label) => label.Label is "one" or "two" or "three" or "four" or "ok" or "menu";

    private static IEnumerable<FrameSequence> Stretches(List<Recording> recordings, bool isPosture) =>
        from recording in recordings
        from label in recording.Labels
        where IsPosture(label) == isPosture
        let part = recording.Frames.Between(label.StartSeconds, label.EndSeconds)
        select recording.Frames.Slice(part.Start, part.Length);

    private static Recording Spliced(StreamFormat format, FrameSequence pause, FrameSequence[] movements)
    {
        var (frames, labels) = (new FrameSequence(pause.ChannelCount), new List<LabelledInterval>());
        void Append(FrameSequence part)
        {
            foreach (var frame in part)
            {
                frames.AddMeasured(frames.Count / format.RateHertz, frame.Values);
            }
        }

        Append(pause);
        foreach (var movement in movements)
        {
            Append(pause);
            labels.Add(new("movement", frames.Count / format.RateHertz, (frames.Count + movement.Count) / format.RateHertz));
            Append(movement);
        }

        Append(pause);
        return new Recording("spliced", format, frames, labels);
    }

    /// <summary>A take is whole when it holds all of one movement and little else; any other is stray.</summary>
    private static (int Performed, int Whole, int Stray) Tally(IEnumerable<Recording> recordings)
    {
        var (performed, whole, stray) = (0, 0, 0);
        foreach (var recording in recordings)
        {
            var takes = Cut(new MotionCutter(recording.Format, 20), recording.Frames);
            var found = takes.Count(take => recording.Labels.Any(label =>
                label.StartSeconds - take.Start is > -0.15 and < 1 && take.End - label.EndSeconds is > -0.15 and < 1));
            (performed, whole, stray) = (performed + recording.Labels.Count, whole + found, stray + takes.Count - found);
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{whole} whole takes of {performed} movements, and {stray} stray");
        return (performed, whole, stray);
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
