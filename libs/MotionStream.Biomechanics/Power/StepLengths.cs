using MathNet.Numerics.Interpolation;

namespace MotionStream.Biomechanics.Power;

internal static class StepLengths
{
    // The table names no height; it is taken to be that of an average adult.
    private const double TableHeightMetres = 1.7;

    private const double LegShareOfHeight = 0.53;

    // A real step is longer than a stiff leg's, by what the feet cover while both are down. The factor is mobgap's.
    private const double PendulumFactor = 1.147;

    private static readonly double[] StepsPerMinute = [67.8, 84.5, 109.1, 125, 137.9];
    private static readonly LinearSpline Table = LinearSpline.InterpolateSorted(StepsPerMinute, [0.51, 0.60, 0.74, 0.84, 0.88]);

    /// <summary>Beyond the table's ends, the length at its end.</summary>
    public static double ByTable(double stepsPerMinute, double? heightMetres) =>
        Table.Interpolate(Math.Clamp(stepsPerMinute, StepsPerMinute[0], StepsPerMinute[^1]))
        * (heightMetres / TableHeightMetres ?? 1);

    /// <summary>The chord of the arc on which the hip rises this far over the standing leg.</summary>
    public static double ByPendulum(double riseMetres, double heightMetres)
    {
        var leg = LegShareOfHeight * heightMetres;
        var rise = Math.Min(riseMetres, leg / 5);
        return PendulumFactor * 2 * Math.Sqrt(rise * ((2 * leg) - rise));
    }
}
