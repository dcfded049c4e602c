namespace MotionStream.Recordings.Timing;

/// <summary>The beat that a file's times keep, found through lost rows, rounding and jitter.</summary>
/// <param name="Period">From one frame to the next, in the unit of the times.</param>
/// <param name="Uncertainty">Of the period, as a share of it.</param>
/// <param name="IsPunctual">
/// Each time tells when its row was measured. Otherwise rows were stamped as they arrived, late and in bunches, and only
/// many of them together tell whether one was lost.
/// </param>
internal sealed record Cadence(double Period, double Uncertainty, bool IsPunctual)
{
    private const double ShortStep = 0.72;
    private const double DoubleStep = 1.6;
    private const double LongestCountedStep = 50;
    private const double MostUncertainty = 0.002;
    private const int WindowRows = 96;

    /// <summary>Null when the times do not advance.</summary>
    public static Cadence? Estimate(ReadOnlySpan<double> times, double unitsPerSecond)
    {
        var steps = Differences(times, 1).Where(step => step >= 0).ToArray();
        if (Median(steps.Where(step => step > 0)) is not { } median)
        {
            return null;
        }

        double Share(Func<double, bool> holds) => steps.Count(step => holds(step / median)) / (double)steps.Length;

        // Whole milliseconds step by 1 or 2 at every rate from 500 to 1,000 Hz, which looks like loss and is none.
        var isCoarse = Math.Abs((median / unitsPerSecond) - 0.001) < 1e-6
            && Share(ratio => Math.Abs(ratio - 2) < 0.01) > 0.02
            && Share(ratio => ratio > 2.5) < 0.001;
        var keepsBeat = Share(ratio => ratio > 8 || (ratio > ShortStep && Math.Abs(ratio - Math.Round(ratio)) < 0.25)) >= 0.8;
        if (isCoarse || !keepsBeat)
        {
            return FromWindows(times);
        }

        var singles = steps.Where(step => step / median is > 2 - DoubleStep and < DoubleStep).ToArray();
        var isPunctual = Share(ratio => ratio is > 0 and < ShortStep) <= 0.001 && Share(ratio => ratio == 0) <= 0.05;

        // Rounding gives two lengths of step, and the truth lies between them. Where jitter gives more and many rows are
        // lost too, late rows cannot be told from lost ones, and only the usual step can be trusted.
        if (Share(ratio => ratio >= DoubleStep) > 0.1 && singles.DistinctBy(step => Math.Round(step / median, 3)).Count() > 2)
        {
            return new Cadence(Median(singles) ?? median, MostUncertainty, isPunctual);
        }

        return isPunctual ? FromWholePeriods(steps, singles.Average()) : new Cadence(singles.Average(), MostUncertainty, false);
    }

    /// <summary>The rate with no more decimals than the times support: 32 Hz for steps of 0.0312 and 0.0313 s.</summary>
    public double RateHertz(double unitsPerSecond)
    {
        var rate = unitsPerSecond / Period;
        return Enumerable.Range(0, 6).Select(decimals => Math.Round(rate, decimals))
            .FirstOrDefault(rounded => Math.Abs(rounded - rate) <= rate * Uncertainty, Math.Round(rate, 6));
    }

    /// <summary>Summed over the whole stretch, the rounding of every time but the first and last cancels.</summary>
    private static Cadence FromWholePeriods(double[] steps, double roughPeriod)
    {
        var counted = steps.Where(step => step < LongestCountedStep * roughPeriod).ToArray();
        var period = counted.Sum() / counted.Sum(step => Math.Round(step / roughPeriod));
        var jitter = counted.Max(step => Math.Abs(Math.IEEERemainder(step, period)));
        var stretches = 1 + steps.Length - counted.Length;
        return new Cadence(period, Math.Clamp(2 * jitter * stretches / counted.Sum(), 1e-9, MostUncertainty), true);
    }

    private static Cadence? FromWindows(ReadOnlySpan<double> times)
    {
        var rows = Math.Clamp(times.Length / 3, 1, WindowRows);
        var spans = Differences(times, rows);
        return Median(spans) is > 0 and var median
            ? new Cadence(spans.Where(span => Math.Abs(span - median) <= 0.15 * median).Average() / rows, MostUncertainty, false)
            : null;
    }

    private static double[] Differences(ReadOnlySpan<double> times, int lag)
    {
        var differences = new double[Math.Max(0, times.Length - lag)];
        for (var index = 0; index < differences.Length; index++)
        {
            differences[index] = times[index + lag] - times[index];
        }

        return differences;
    }

    private static double? Median(IEnumerable<double> values) =>
        values.Order().ToArray() is { Length: > 0 } sorted ? sorted[(sorted.Length - 1) / 2] : null;
}
