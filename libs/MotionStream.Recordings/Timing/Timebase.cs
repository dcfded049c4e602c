using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Timing;

/// <summary>How the stamps of rows, be they times or counts, become seconds.</summary>
/// <param name="Source">In words for people.</param>
internal sealed record Timebase(double RateHertz, double StampsPerSecond, string Source)
{
    // Seconds since 1970 make poor reading, so larger times are counted from the first row instead.
    private const double LargestOwnTimeSeconds = 1e8;

    private const double RateTolerance = 0.02;

    /// <summary>The stamp that stands for time zero.</summary>
    public double Origin { get; init; }

    /// <inheritdoc cref="Cadence.IsPunctual"/>
    public bool IsPunctual { get; init; } = true;

    /// <summary>The stamps are to be passed over, and the rows taken one after the other.</summary>
    public bool CountsRows { get; init; }

    public static Timebase OfRows(double rateHertz, string source) => new(rateHertz, rateHertz, source) { CountsRows = true };

    public static Timebase OfCounter(ReadOnlySpan<double> counts, double rateHertz, string source)
    {
        // A counter of a device that sends every second sample steps by 2; anything above its smallest usual step is loss.
        var steps = counts[1..].ToArray().Zip(counts.ToArray(), (next, count) => next - count).Where(step => step > 0)
            .Order().ToArray();
        return steps.Length < counts.Length / 2 || steps.Length == 0
            ? OfRows(rateHertz, source)
            : new Timebase(rateHertz, rateHertz * steps[steps.Length / 10], source).StartingAt(counts[0]);
    }

    /// <param name="unit">Null when the file does not state it.</param>
    /// <returns>Null when the times give no rate.</returns>
    public static Timebase? OfTimes(ReadOnlySpan<double> times, TimeUnit? unit, string column, ReadingLog log)
    {
        if (Cadence.Estimate(times, unit?.PerSecond ?? 1) is not { } cadence)
        {
            return null;
        }

        if (unit is null)
        {
            // Steps of exactly 1 may be seconds, milliseconds or a count of rows. For any other step only one unit gives a
            // supported rate, because those span less than a factor of 1,000.
            if (cadence.Period == 1)
            {
                return null;
            }

            unit = TimeUnit.All.FirstOrDefault(
                candidate => IsSupported(cadence.RateHertz(candidate.PerSecond)), TimeUnit.Seconds);
            if (unit != TimeUnit.Seconds)
            {
                log.Warn($"the column {column} states no unit, and is read as {unit.Name}; if that is wrong, pass --time-unit");
                cadence = Cadence.Estimate(times, unit.PerSecond) ?? cadence;
            }
        }

        var source = $"the column {column}, in {unit.Name}";
        var timebase =
            new Timebase(cadence.RateHertz(unit.PerSecond), unit.PerSecond, source) { IsPunctual = cadence.IsPunctual };
        return timebase.StartingAt(times[0]);
    }

    public static bool IsSupported(double rateHertz) =>
        rateHertz is >= StreamFormat.MinimumRateHertz and <= StreamFormat.MaximumRateHertz;

    /// <summary>Keeps the file's times, and so its gaps, where they agree with the rate that the user gave.</summary>
    public Timebase WithRate(double rateHertz, ReadingLog log)
    {
        if (Math.Abs(rateHertz - RateHertz) <= RateTolerance * rateHertz)
        {
            return this with { RateHertz = rateHertz };
        }

        log.Warn($"its times give {RateHertz:0.###} Hz, but are ignored in favour of --rate {rateHertz}");
        return OfRows(rateHertz, "rows at the rate given");
    }

    private Timebase StartingAt(double stamp) =>
        Math.Abs(stamp / StampsPerSecond) > LargestOwnTimeSeconds ? this with { Origin = stamp } : this;
}
