using MotionStream.Recognition.Training;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests.Coaching;

/// <summary>One simulated teacher, whose model the tests of coaching share.</summary>
internal static class Teacher
{
    public const int Person = 1;
    public const string RingBend = "bend_ring";

    public static IReadOnlyList<Take> Takes { get; } = SimulatedHand.Takes(HandMovements.All, [Person], takesEach: 8);

    public static AdaptiveModel Model { get; } = MovementTrainer.Train(new TrainingSet(Takes)).Model;

    public static AdaptiveModel Quickly(IEnumerable<Take> takes) =>
        MovementTrainer.Train(new TrainingSet(takes), new() { Quick = true }).Model;

    /// <summary>What the sensor on the back of the hand alone measured.</summary>
    public static Recording OnOneSensor(this Recording recording)
    {
        var format = new StreamFormat(DeviceLayout.Numbered(1), recording.Format.RateHertz);
        var frames = new FrameSequence(format.Layout.ChannelCount);
        foreach (var frame in recording.Frames)
        {
            frames.AddMeasured(frame.TimeSeconds, frame.Values[..frames.ChannelCount]);
        }

        return recording with { Format = format, Frames = frames };
    }
}
