using MotionStream.Pipeline.Events;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Sensors;
using MotionStream.Server.Events;
using MotionStream.Server.Gloves;
using MotionStream.Signals.Inertial;

namespace MotionStream.Server.Live;

internal enum Condition
{
    Fault,
    Warning,
    Fine,
    Idle,
}

/// <param name="AgeSeconds">Since it was recognised.</param>
internal sealed record LastMovement(string Movement, int Score, double AgeSeconds)
{
    public static LastMovement? Among(IEnumerable<GloveEvent> latest, DateTimeOffset now)
    {
        var found = latest.FirstOrDefault(candidate => candidate.Event.Kind == "movement");
        return MovementFields.Of(found?.Event) is { } movement
            ? new LastMovement(movement.Movement, movement.Score, Math.Round((now - found!.At).TotalSeconds, 1))
            : null;
    }
}

/// <summary>A glove as one line of the lab's overview.</summary>
/// <param name="Trouble">The worst thing that is wrong with it, in words.</param>
internal sealed record GloveSummary(string Id, GloveState State, Condition Condition, string? Trouble)
{
    // Gaps are repaired, so a little loss does no harm.
    private const double PoorLinkLoss = 0.02;

    public string? Name { get; init; }

    public string? Person { get; init; }

    /// <summary>While it is set, the glove reports no other movement.</summary>
    public string? Exercise { get; init; }

    public IReadOnlyList<FitWarning> Warnings { get; init; } = [];

    public double? RateHertz { get; init; }

    public double RecentLoss { get; init; }

    public double LatencySeconds { get; init; }

    public LastMovement? LastMovement { get; init; }

    public static GloveSummary Of(GloveStatus glove, TimeSpan budget, IReadOnlyList<FitWarning> warnings)
    {
        var (condition, trouble) = Judge(glove, budget, warnings);
        return new GloveSummary(glove.Id, glove.State, condition, trouble)
        {
            Warnings = warnings,
            RateHertz = glove.RateHertz,
            RecentLoss = glove.RecentLoss,
            LatencySeconds = glove.LatencySeconds,
        };
    }

    private static (Condition, string?) Judge(GloveStatus glove, TimeSpan budget, IReadOnlyList<FitWarning> fit) => glove switch
    {
        { State: GloveState.Ended } => (Condition.Idle, null),
        { State: GloveState.Silent } => (Condition.Fault, $"Silent for {glove.SilentSeconds:0} s"),
        { State: GloveState.Restarting } => (Condition.Fault, "Restarting after a failure"),
        { State: GloveState.Mismatched } => (Condition.Fault, $"Cannot run {Stopped(glove)}"),
        _ when Sensors(glove, SensorState.Dropped) is { } dropped => (Condition.Fault, $"{dropped} dropped"),
        _ when fit is [{ Cause: Notices.OtherHand }, ..] => (Condition.Warning, "Seems to be on the other hand"),
        _ when fit.Count > 0 => (Condition.Warning, "A sensor seems turned"),
        { RecentLoss: >= PoorLinkLoss } => (Condition.Warning, "Poor link"),
        _ when glove.LatencySeconds > budget.TotalSeconds => (Condition.Warning, "Over the latency budget"),
        _ when Sensors(glove, SensorState.Recovering) is { } recovering => (Condition.Warning, $"{recovering} recovering"),
        _ when Sensors(glove, SensorState.Suspect) is { } suspect => (Condition.Warning, $"{suspect} suspect"),
        _ => (Condition.Fine, null),
    };

    private static string Stopped(GloveStatus glove) =>
        string.Join(", ", glove.Analysers.Where(analyser => analyser.Reason is not null).Select(analyser => analyser.Name));

    private static string? Sensors(GloveStatus glove, SensorState state) =>
        glove.Sensors.Where(sensor => sensor.State == state).ToList() switch
        {
            [] => null,
            [var one] => $"Sensor {one.Name}",
            var many => $"{many.Count} sensors",
        };
}
