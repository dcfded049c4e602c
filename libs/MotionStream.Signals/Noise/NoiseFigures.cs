using MathNet.Numerics.Statistics;

namespace MotionStream.Signals.Noise;

/// <summary>
/// What an Allan curve says of a channel, in the channel's unit u. A figure that the curve does not show is null.
/// </summary>
/// <param name="RandomWalk">Angle or velocity random walk, in u·√s: the line of slope −1/2 at τ = 1 s.</param>
/// <param name="BiasInstability">In u: the curve's least value over 0.664.</param>
/// <param name="ReachesFloor">
/// False when the curve is still falling at its end, so the bias instability is an upper bound.
/// </param>
/// <param name="RateRandomWalk">In u/√s: the line of slope +1/2 at τ = 3 s.</param>
/// <param name="OffsetMargin">Half the width of the offset's 95% interval.</param>
public sealed record NoiseFigures(
    double? RandomWalk, double BiasInstability, bool ReachesFloor, double? RateRandomWalk, double Offset, double OffsetMargin)
{
    public const int LeastSamples = 20;

    private const double LeastClusters = 9;
    private const double FlickerFloor = 0.664;
    private const double WhiteSlope = -0.5, SlopeTolerance = 0.15;

    /// <summary>In u/√Hz, one-sided, as data sheets give it: the deviation of samples over the root of the bandwidth.</summary>
    public double? NoiseDensity => RandomWalk * Math.Sqrt(2);

    /// <returns>Null for a channel with too few samples.</returns>
    public static NoiseFigures? Of(AllanDeviation allan, int channel)
    {
        var sure = allan.Curve(channel).Where(point => point.Clusters >= LeastClusters).ToList();
        if (allan.SampleCount(channel) < LeastSamples || sure.Count == 0)
        {
            return null;
        }

        var white = MedianOrNull(
            from pair in sure.Zip(sure.Skip(1))
            where Math.Abs(Slope(pair.First, pair.Second) - WhiteSlope) < SlopeTolerance
            select pair.First.Deviation * Math.Sqrt(pair.First.TauSeconds));

        // Behind a low-pass filter the curve first rises; the floor lies beyond that hump.
        var hump = sure.Zip(sure.Skip(1)).TakeWhile(pair => pair.Second.Deviation > pair.First.Deviation).Count();
        var floor = sure.Skip(hump < sure.Count - 1 ? hump : 0).MinBy(point => point.Deviation);
        var last = sure[^1];
        var reachesFloor = floor != last && !(last.Deviation * Math.Sqrt(last.TauSeconds) < 1.5 * white);
        var walk = MedianOrNull(
            from point in sure
            where reachesFloor && point.Samples > floor.Samples && point.Deviation > 1.3 * floor.Deviation
            select point.Deviation * Math.Sqrt(3 / point.TauSeconds));

        // White noise averages away over the whole recording; a wandering offset does not.
        var standardError = reachesFloor ? last.Deviation
            : (white / Math.Sqrt(last.TauSeconds) ?? last.Deviation) / Math.Sqrt(last.Clusters);
        return new NoiseFigures(
            white, floor.Deviation / FlickerFloor, reachesFloor, walk, allan.Mean(channel), 1.96 * standardError);
    }

    private static double Slope(AllanPoint from, AllanPoint to) =>
        Math.Log(to.Deviation / from.Deviation) / Math.Log(to.TauSeconds / from.TauSeconds);

    private static double? MedianOrNull(IEnumerable<double> values) =>
        values.Median() is var median and not double.NaN ? median : null;
}
