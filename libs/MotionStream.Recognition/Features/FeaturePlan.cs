namespace MotionStream.Recognition.Features;

/// <summary>A row is the Haar approximation of the latest 2^WindowLevels frames, and one is made every 2^HopLevels.</summary>
internal readonly record struct Wavelet(int WindowLevels, int HopLevels)
{
    public int WindowFrames() => 1 << WindowLevels;

    public int HopFrames() => 1 << HopLevels;
}

/// <summary>How frames become the few numbers that are matched. Training chooses all of it.</summary>
/// <param name="SensorLevels">Haar levels across sensors: a feature averages one axis of 2^levels neighbouring sensors.</param>
/// <param name="Channels">One for each channel of the <see cref="RowLayout"/>.</param>
/// <param name="Features">What pruning kept. Each is the list of the row's channels that it averages.</param>
/// <param name="DeadZone">As <see cref="Reduction.DeadZone"/>.</param>
/// <param name="Mixing">A square matrix that whitens the features; null unless it clearly helped.</param>
internal sealed record FeaturePlan(
    Wavelet Wavelet, int SensorLevels, ChannelScaling[] Channels, int[][] Features, float DeadZone = 0, float[][]? Mixing = null);
