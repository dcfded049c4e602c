using MotionStream.Recognition.Coaching;

namespace MotionStream.Recognition.Models;

/// <summary>What a model knows of one movement. The first six are as in <see cref="TrainedMovement"/>.</summary>
/// <param name="Reference">Over every channel of a row, the joints included.</param>
/// <param name="IsPosture">It is held rather than performed, for no fixed time.</param>
internal sealed record Movement(
    string Name,
    float[][][] Patterns,
    float Threshold,
    float TakeThreshold,
    uint[] Needs,
    ReferencePattern Reference,
    bool IsPosture)
{
    /// <summary>For a motion that is repeated any number of times, such as shaking: patterns of just two of its cycles.</summary>
    public float[][][] Cycles { get; init; } = [];

    /// <summary>It goes on for as long as its performer likes.</summary>
    public bool IsSustained() => IsPosture || Cycles.Length > 0;
}
