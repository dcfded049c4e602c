namespace MotionStream.Recognition.Features;

/// <summary>How frames become the few numbers that are matched. Training chooses all of it.</summary>
/// <param name="TimeLevels">Haar levels in time: a row stands for 2^levels frames.</param>
/// <param name="SensorLevels">Haar levels across sensors: a feature averages one axis of 2^levels neighbouring sensors.</param>
/// <param name="Channels">One for each channel of the model's layout.</param>
/// <param name="Features">What pruning kept. Each is the list of the channels that it averages.</param>
/// <param name="DeadZone">
/// Taken off the size of every feature. Offsets and tremor on dozens of still channels would otherwise add up to more than a
/// small movement of one finger.
/// </param>
/// <param name="Mixing">A square matrix that whitens the features; null unless it clearly helped.</param>
public sealed record Reduction(
    int TimeLevels, int SensorLevels, ChannelScaling[] Channels, int[][] Features, float DeadZone = 0, float[][]? Mixing = null);

/// <summary>How one channel is centred, scaled and weighted.</summary>
/// <param name="Centre">The channel's value at rest.</param>
/// <param name="Scale">One over the usual size of a movement, the same for all channels of a kind.</param>
/// <param name="Weight">How much its kind counts in matching and in coaching; zero for not at all.</param>
public sealed record ChannelScaling(float Centre, float Scale, float Weight);

/// <summary>Pearson's r between the candidates for features, over the training takes.</summary>
/// <param name="Names">A channel's name, or several joined by <c>+</c>.</param>
/// <param name="Kept">False for those that were pruned.</param>
public sealed record CorrelationMap(string[] Names, float[][] Values, bool[] Kept);
