using MotionStream.Recognition.Features;

namespace MotionStream.Recognition.Training;

/// <summary>What cross-validation chooses.</summary>
/// <param name="Balance">The weight of posture (accelerometers and joints), from 0 to 1; the gyroscopes have the rest.</param>
/// <param name="PruneAbove">Features whose |r| reaches this repeat one another.</param>
/// <param name="Patterns">At most, for each movement.</param>
/// <param name="Whiten">Whether the features are mixed by <see cref="Whitening"/>.</param>
internal sealed record Settings(
    Wavelet Wavelet, int SensorLevels, float Balance, float PruneAbove, int Patterns, bool Whiten = false);
