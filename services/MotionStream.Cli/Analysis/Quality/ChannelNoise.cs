using MotionStream.Signals.Noise;

namespace MotionStream.Cli.Analysis.Quality;

/// <param name="Figures">Null for a channel with too few samples.</param>
internal sealed record ChannelNoise(NoiseChannel Channel, IReadOnlyList<AllanPoint> Curve, NoiseFigures? Figures)
{
    // No working sensor's noise comes near this many times the stated density, at any averaging time.
    private const double MotionOverDensity = 200;

    public double? StatedDensity => Channel.Axis is { } axis ? Bmi160.NoiseDensity(axis) : null;

    public double? StatedOffset => Channel.Axis is { } axis ? Bmi160.Offset(axis) : null;

    public bool SeemsToMove => Curve.Any(point => point.Deviation > MotionOverDensity * StatedDensity);

    public object ToJson() => new
    {
        Channel = Channel.Name,
        Channel.Unit,
        Figures?.NoiseDensity,
        StatedNoiseDensity = StatedDensity,
        Figures?.RandomWalk,
        Figures?.BiasInstability,
        Figures?.ReachesFloor,
        Figures?.RateRandomWalk,
        Figures?.Offset,
        OffsetLow = Figures?.Offset - Figures?.OffsetMargin,
        OffsetHigh = Figures?.Offset + Figures?.OffsetMargin,
        StatedOffset,
        Allan = Curve.Select(point => new { Tau = point.TauSeconds, point.Samples, point.Deviation }),
    };
}
