using MotionStream.Signals.Hands;

namespace MotionStream.Recognition.Training;

/// <summary>How <see cref="MovementTrainer"/> goes about its work.</summary>
public sealed record TrainingOptions
{
    /// <summary>
    /// Takes the settings that suit most data instead of searching for the best ones, in a fraction of the time.
    /// </summary>
    public bool Quick { get; init; }

    /// <summary>The hand that the examples were recorded on.</summary>
    public HandSide Side { get; init; }

    /// <summary>Told on the training thread.</summary>
    public IProgress<TrainingProgress>? Progress { get; init; }
}

/// <summary>How far a training has come.</summary>
/// <param name="Step">What is being done, in a few words for people.</param>
/// <param name="Fraction">Of the whole training, from 0 to 1.</param>
public sealed record TrainingProgress(string Step, double Fraction);
