using System.Numerics;
using MotionStream.Signals.Hands;

namespace MotionStream.Recognition;

/// <summary>What is known of one wearer, beyond the model: see <see cref="AdaptiveModel.With"/>.</summary>
public sealed record RecognitionOptions
{
    /// <summary>The hand that the device is on; null for the one that the model was taught on.</summary>
    public HandSide? Side { get; init; }

    /// <summary>
    /// By sensor name, what turns its readings back to how it was taught: see <see cref="AdaptiveModel.Refit"/>.
    /// </summary>
    public IReadOnlyDictionary<string, Quaternion> Turns { get; init; } = new Dictionary<string, Quaternion>();

    /// <summary>The movement that the wearer was asked to perform. It alone is reported, and even when it is weak.</summary>
    public string? Exercise { get; init; }
}
