using MotionStream.Recognition;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Server.Tests.Pipeline;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Spotting;

/// <summary>
/// A model, and labelled recordings that it was not trained on, to be scored through the service over a faulty link.
/// </summary>
internal sealed record Trial(IMovementModel Model, IReadOnlyList<Recording> Recordings)
{
    private static readonly Lazy<Trial> SimulatedTrial = new(() => new Trial(
        MovementTrainer.Train(new TrainingSet(SimulatedHand.Takes(HandMovements.All, [1, 2, 3, 4], 2), [], [])).Model,
        [.. Enumerable.Range(101, 4).Select(
            person => SimulatedHand.Improvise(75, new PerformanceOptions { Person = person, Seed = person }))]));

    /// <summary>The 11 movements, learned from four simulated people and performed by four others.</summary>
    public static Trial Simulated => SimulatedTrial.Value;

    /// <summary>A folder with a train.csv and a test.csv.</summary>
    public static Trial OfFolder(string folder) => new(
        MovementTrainer.Train(new TrainingSet([], [RecordingReader.ReadAll(Path.Combine(folder, "train.csv"))], [])).Model,
        [RecordingReader.ReadAll(Path.Combine(folder, "test.csv"))]);

    /// <summary>Event F1 over all the recordings, each sent once for each seed of the faults.</summary>
    public async Task<double> F1(GloveOptions link, int seeds = 1)
    {
        await using var service = await TestService.Start(customise: Setups.Of(Model));
        var runs = Enumerable.Range(1, seeds).SelectMany(_ => Recordings).Select((recording, index) => (
            Recording: recording,
            Glove: new SimulatedGlove(
                FrameSources.Of(recording),
                link with { Id = $"run-{index}", Faults = link.Faults with { Seed = index } }))).ToList();

        await service.Send([.. runs.Select(run => run.Glove)]);

        return EventScore.Pool(
            [.. runs.Select(run => EventScore.Of(run.Recording.Labels, Found(service, run.Glove.Options.Id)))]).F1;
    }

    private static List<LabelledInterval> Found(TestService service, string gloveId) =>
    [
        .. service.Lab.Events.Recent(gloveId).Select(found => (MovementEvent)found.Event)
            .Select(movement => new LabelledInterval(movement.Movement, movement.StartSeconds, movement.EndSeconds)),
    ];
}
