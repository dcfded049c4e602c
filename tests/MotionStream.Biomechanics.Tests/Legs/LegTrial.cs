using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Legs;

namespace MotionStream.Biomechanics.Tests.Legs;

/// <summary>Models fitted once on simulated people, and ways to damage a recording.</summary>
internal static class LegTrial
{
    private static readonly Lazy<ActivityModel> Extended = new(() => ActivityTrainer.Fit(Tracks!, Quick!));
    private static readonly Lazy<ActivityModel> Paper =
        new(() => ActivityTrainer.Fit(Tracks!, Quick! with { Method = LegMethod.Paper }));
    private static readonly Lazy<ShankModel> Network = new(() => ShankTrainer.Fit(Tracks!, Quick!));

    public static FitOptions Quick { get; } = new() { Quick = true };

    public static IReadOnlyList<LegTrack> Tracks { get; } =
        [.. Enumerable.Range(1, 6).Select(person => new SimulatedLegs(person).Record().Track())];

    public static ShankModel Shank => Network.Value;

    public static ActivityModel Activity(LegMethod method = LegMethod.Extended) =>
        (method == LegMethod.Paper ? Paper : Extended).Value;

    /// <summary>Somebody whom no model has seen.</summary>
    public static Recording Newcomer() => new SimulatedLegs(101).Record();

    public static LegTrack Track(this Recording recording) => LegTrack.Of(recording).Single();

    /// <summary>Marks missing, in place, every channel whose name contains <paramref name="channels"/>.</summary>
    public static Recording Without(this Recording recording, string channels, Range? frames = null)
    {
        var (first, count) = (frames ?? ..).GetOffsetAndLength(recording.Frames.Count);
        foreach (var (index, _) in recording.Format.Layout.Channels.Index().Where(it => it.Item.Name.Contains(channels)))
        {
            for (var frame = first; frame < first + count; frame++)
            {
                recording.Frames.StatesAt(frame)[index] = SampleState.Missing;
            }
        }

        return recording;
    }
}
