using MotionStream.Recognition.Training;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;
using static MotionStream.Recognition.Tests.SimulatedLab;

namespace MotionStream.Recognition.Tests;

public sealed class FreeHandTests
{
    private static readonly TrainingOptions Quick = new() { Quick = true };

    [Fact]
    public void FidgetingThatWasNeverTaught_SeldomTakenForAMovement()
    {
        var minutes =
            Enumerable.Range(211, 3).Select(person => SimulatedHand.Aimless(60, new() { Person = person, Seed = person }));

        Assert.InRange(minutes.Sum(minute => Model.Events(minute).Count), 0, 3);
    }

    [Theory]
    [InlineData(HandHold.PalmUp)]
    [InlineData(HandHold.Edgeways)]
    [InlineData(HandHold.FingersUp)]
    public void FingerMovements_RecognisedHoweverTheHandIsHeld(HandHold hold)
    {
        var streams = Enumerable.Range(201, 4).Select(person =>
            SimulatedHand.Perform(HandMovements.FingerBends, new() { Person = person, Seed = person, Hold = hold }));

        Assert.InRange(Model.F1(streams), 0.9, 1);
    }

    [Fact]
    public void PostureHeldForAnyTime_IsOneEvent()
    {
        var takes = new[] { Finger.Index, Finger.Little }.SelectMany(
            _ => Enumerable.Range(0, 3),
            (finger, seed) => new Take($"{finger} down", Holding(finger, 3, seed, withWayThere: false)));
        var model = MovementTrainer.Train(new TrainingSet(takes), Quick).Model;

        Assert.All([2, 6, 40], seconds =>
            Assert.Equal(
                "Index down", Assert.Single(model.Events(Holding(Finger.Index, seconds, 7, withWayThere: true))).Movement));
        Assert.Empty(model.Events(Holding(Finger.Index, 0, 7, withWayThere: true)));
    }

    [Fact]
    public void ShakingAnyNumberOfTimes_IsOneEvent()
    {
        var takes = Enumerable.Range(0, 3).Select(seed => new Take("shake", Shaking(5, seed)));
        var model = MovementTrainer.Train(new TrainingSet(takes), Quick).Model;

        Assert.All([4, 5, 9, 30], times => Assert.Single(model.Events(Shaking(times, 9))));
    }

    /// <summary>A brisk simulated bend that is stopped at its deepest.</summary>
    private static Recording Holding(Finger finger, int seconds, int seed, bool withWayThere)
    {
        var bend = SimulatedHand.Take(HandMovements.Bend(finger), new() { Person = 1, Seed = seed, Tempo = 2 }).Recording;
        var tip = DeviceLayout.Glove.IndexOfChannel(GloveAnatomy.SensorIndexOf(finger, Phalanx.Distal), Axis.Gy);
        var degrees = 0f;
        var deepest = Enumerable.Range(0, bend.Frames.Count).MaxBy(frame => degrees += bend.Frames.ValuesAt(frame)[tip]);
        var random = new Random(seed);
        var frames = new FrameSequence(bend.Frames.ChannelCount);
        void Add(ReadOnlySpan<float> values) => frames.AddMeasured(frames.Count / bend.Format.RateHertz, values);

        Enumerable.Range(0, withWayThere ? deepest : 0).ToList().ForEach(frame => Add(bend.Frames.ValuesAt(frame)));
        for (var frame = 0; frame < bend.Format.FramesIn(seconds); frame++)
        {
            Add([.. DeviceLayout.Glove.Channels.Select((channel, index) =>
                channel.Axis <= Axis.Gz ? random.NextSingle() - 0.5f : bend.Frames.ValuesAt(deepest)[index])]);
        }

        Enumerable.Range(deepest, withWayThere ? bend.Frames.Count - deepest : 0).ToList()
            .ForEach(frame => Add(bend.Frames.ValuesAt(frame)));
        return bend with { Frames = frames };
    }

    /// <summary>One sensor at 50 Hz that is swung to and fro three times a second, with a second of rest on each side.</summary>
    private static Recording Shaking(int times, int seed)
    {
        var random = new Random(seed);
        var frames = new FrameSequence(6);
        for (var seconds = 0.0; seconds < 2 + (times / 3.0); seconds += 0.02)
        {
            var phase = Math.Clamp(3 * (seconds - 1), 0, times) * Math.Tau;
            float Noisy(double value) => (float)value + random.NextSingle() - 0.5f;
            frames.AddMeasured(
                seconds, [Noisy(60 * Math.Sin(phase)), Noisy(0), Noisy(250 * Math.Sin(phase)), 0, (float)Math.Sin(phase) / 2, 1]);
        }

        return new Recording("shake", new StreamFormat(DeviceLayout.Numbered(1), 50), frames, []);
    }
}
