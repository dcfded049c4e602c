using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests;

/// <summary>Models and streams of the simulated glove, made once for all tests.</summary>
internal static class SimulatedLab
{
    private static readonly Lazy<AdaptiveModel> LazyModel = new(() =>
        MovementTrainer.Train(new TrainingSet(SimulatedHand.Takes(HandMovements.All, people: [1, 2, 3], takesEach: 3))).Model);

    private static readonly Lazy<Recording[]> LazyStrangers = new(() => Streams(new PerformanceOptions()));

    /// <summary>All 11 movements, from three people.</summary>
    public static AdaptiveModel Model => LazyModel.Value;

    /// <summary>Every movement once, by each of six people whom the model never saw.</summary>
    public static Recording[] Strangers => LazyStrangers.Value;

    public static Recording[] Streams(PerformanceOptions options) =>
        [.. Enumerable.Range(201, 6)
            .Select(person => SimulatedHand.Perform(HandMovements.All, options with { Person = person, Seed = person }))];

    public static double F1(this AdaptiveModel model, IEnumerable<Recording> recordings) =>
        EventScore.Pool([.. recordings.Select(recording => EventScore.Of(model, recording))]).F1;

    public static List<MovementEvent> Events(this AdaptiveModel model, Recording recording) =>
        [.. AnalysisSession.Run(model, recording).OfType<MovementEvent>()];

    /// <param name="isLost">Asked once for each frame, with its time.</param>
    public static Recording WithoutFrames(this Recording recording, Func<double, bool> isLost) =>
        recording.Changed((frames, index) =>
        {
            if (isLost(frames.TimesSeconds[index]))
            {
                frames.StatesAt(index).Fill(SampleState.Missing);
            }
        });

    public static Recording WithoutSensors(this Recording recording, params int[] sensors) =>
        recording.Changed((frames, index) =>
        {
            foreach (var sensor in sensors)
            {
                frames.StatesAt(index)[recording.Format.Layout.ChannelsOf(sensor)].Fill(SampleState.Missing);
            }
        });

    /// <param name="change">Applied to each frame of a copy.</param>
    public static Recording Changed(this Recording recording, Action<FrameSequence, int> change)
    {
        var frames = recording.Frames.Slice(0, recording.Frames.Count);
        for (var index = 0; index < frames.Count; index++)
        {
            change(frames, index);
        }

        return recording with { Frames = frames };
    }
}
