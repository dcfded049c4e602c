using MotionStream.Recognition;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Demo;

/// <summary>The simulated lab of the demo: its teachers, its learners, and what goes wrong for two of them.</summary>
internal static class DemoLab
{
    private const int Teachers = 4;
    private const int TakesEach = 2;
    private const int FirstLearner = 100;

    private static readonly FaultPlan PoorLink =
        new() { Loss = 0.12, BurstDatagrams = 4, Reorder = 0.03, Duplicate = 0.02, JitterSeconds = 0.01 };

    /// <summary>All 11 movements, from people who wear none of the gloves.</summary>
    public static IMovementModel Train(CancellationToken cancellation)
    {
        var takes = SimulatedHand.Takes(HandMovements.All, Enumerable.Range(1, Teachers), TakesEach);
        return MovementTrainer.Train(new TrainingSet(takes, [], []), new TrainingOptions { Quick = true }, cancellation).Model;
    }

    /// <param name="performed">Told of each movement as it ends, with the glove's id.</param>
    public static IReadOnlyList<SimulatedGlove> Gloves(int count, double seconds, Action<string, LabelledInterval> performed) =>
    [
        .. Enumerable.Range(1, count).Select(number =>
        {
            var options = OptionsFor(number);
            var hand = new HandPerformer(new PerformanceOptions { Person = FirstLearner + number, Seed = number });
            return new SimulatedGlove(
                FrameSources.Performed(hand, seconds, movement => performed(options.Id, movement)), options);
        }),
    ];

    private static GloveOptions OptionsFor(int number) => number switch
    {
        2 => new("poor-link") { Faults = PoorLink },
        3 => new("loose-wire") { Faults = new() { Sensors = [.. Enumerable.Range(0, 120).Select(LooseWire)] } },
        _ => new($"glove-{number}"),
    };

    /// <summary>The tip of the ring finger drops out for 20 s in every 30.</summary>
    private static SensorFault LooseWire(int episode) =>
        new("15") { FromSeconds = 3 + (30 * episode), UntilSeconds = 23 + (30 * episode) };
}
