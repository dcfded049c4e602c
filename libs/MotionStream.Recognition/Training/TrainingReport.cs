namespace MotionStream.Recognition.Training;

/// <summary>A new model, and what its training found out about the takes.</summary>
public sealed record TrainingResult(AdaptiveModel Model, TrainingReport Report);

/// <summary>How well training went. What it kept is the model's <see cref="AdaptiveModel.Reduction"/>.</summary>
/// <param name="Accuracy">
/// The share of takes that were nearest to their own movement while left out of training; null when no movement has two takes.
/// </param>
/// <param name="OddTakes">Takes that are unlike the others of their movement, and worth a second look.</param>
public sealed record TrainingReport(double? Accuracy, IReadOnlyList<MovementReport> Movements, IReadOnlyList<OddTake> OddTakes)
{
    /// <summary>Over all the movements.</summary>
    public Expectation Expected { get; init; } = Expectation.Unknown;

    /// <summary>How much motion without a movement in it was given: negative examples, and what lies between labels.</summary>
    public double OtherMotionSeconds { get; init; }

    /// <summary>
    /// What to record next for a better model or a surer estimate, in plain sentences; empty when nothing is lacking.
    /// </summary>
    public IReadOnlyList<string> Advice { get; init; } = [];
}

/// <summary>Distances run from 0, the pattern itself, to about 1, rest or unrelated motion.</summary>
/// <param name="OwnDistance">The median for its own takes while they were left out; null with a single take.</param>
/// <param name="Rival">The movement whose takes come nearest to it; null when there is no other.</param>
/// <param name="RivalDistance">The median for that movement's takes.</param>
/// <param name="Threshold">The largest distance that is still recognised.</param>
public sealed record MovementReport(
    string Movement, int Takes, int Patterns, double? OwnDistance, string? Rival, double? RivalDistance, double Threshold)
{
    /// <summary>Below this <see cref="Separation"/>, expect the movement to be confused with its rival.</summary>
    public const double LeastSeparation = 1.5;

    public Expectation Expected { get; init; } = Expectation.Unknown;

    /// <summary>How many times farther the rival is than its own takes.</summary>
    public double? Separation => RivalDistance / Math.Max(OwnDistance ?? Threshold, 0.001);
}

/// <summary>A take that is unlike the others of its movement.</summary>
/// <param name="Take">The name of its recording.</param>
/// <param name="Reason">In words: <c>is more like 'wave'</c>.</param>
public sealed record OddTake(string Movement, string Take, string Reason);
