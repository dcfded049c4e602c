using MathNet.Numerics;

namespace MotionStream.Biomechanics.Gait;

/// <summary>
/// Tsareva's scales from 1 (very poor) to 10. The source does not define their arguments, so they are only indicative.
/// </summary>
public static class GaitScores
{
    public const string Caveat = "The scores, from 1 to 10, are indicative: their scale was fitted elsewhere, on 42 people.";

    // The polynomial rises only between these tempos, and is wild outside them.
    private const double SlowestTempo = 0.44, FastestTempo = 0.98;

    private static readonly double[] Tempo = [413.85, -3076.8, 8751.7, -11935, 7903.9, -2048.1];
    private static readonly double[] Rhythm = [-0.29, 12.8, 4.5, -7.1];

    internal static double OfTempo(double stridesPerSecond) =>
        Score(Math.Clamp(stridesPerSecond, SlowestTempo, FastestTempo), Tempo);

    internal static double OfRhythm(double ratio) => Score(Math.Clamp(ratio, 0, 1), Rhythm);

    private static double Score(double argument, double[] coefficients) =>
        Math.Clamp(Polynomial.Evaluate(argument, coefficients), 1, 10);
}
