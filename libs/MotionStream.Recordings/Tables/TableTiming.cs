using MotionStream.Recordings.Timing;

namespace MotionStream.Recordings.Tables;

/// <summary>Decides where the times of a table's rows come from: a column of times, a counter, or only their order.</summary>
/// <param name="sourceRateHertz">The rate that the table's notes state, or that its source always has.</param>
internal sealed class TableTiming(TableSchema schema, double? sourceRateHertz, ReadOptions options, ReadingLog log)
{
    public Timebase Decide(ReadOnlySpan<double> stamps, bool areClockTimes)
    {
        if (schema.StampColumn is not { } index)
        {
            return Timebase.OfRows(RequireRate("it has no time column"), "the order of the rows");
        }

        var name = schema.Header.Names[index] is { Length: > 0 } header ? ReadingLog.Quote(header) : $"{index + 1}";
        var column = schema.Header.Columns[index];

        // An index that is no whole number is a time: pandas writes its own that way.
        if (column is CounterColumn && !areClockTimes && stamps.ToArray().All(double.IsInteger))
        {
            return Timebase.OfCounter(stamps, RequireRate("it has no time column"), $"the counter in column {name}");
        }

        var unit = areClockTimes ? TimeUnit.Seconds : options.TimeUnit ?? (column as TimeColumn)?.Unit;
        if (Timebase.OfTimes(stamps, unit, name, log) is not { } timebase)
        {
            var rate = RequireRate($"the times in column {name} do not show the rate");
            log.Warn($"the times in column {name} do not show the rate; rows are taken to follow one another at {rate} Hz");
            return Timebase.OfRows(rate, "the order of the rows");
        }

        timebase = areClockTimes ? timebase with { Origin = stamps[0], Source = $"the clock times in column {name}" } : timebase;
        timebase = options.RateHertz is { } given ? timebase.WithRate(given, log) : timebase;
        return Timebase.IsSupported(timebase.RateHertz)
            ? timebase
            : throw log.Error(
                $"the times in column {name} give {timebase.RateHertz:0.###} Hz, outside the supported 20 to 1600 Hz; "
                + "if that is wrong, pass --time-unit or --rate");
    }

    private double RequireRate(string cause) =>
        options.RateHertz ?? sourceRateHertz ?? throw log.Error($"{cause}; pass --rate with its frames a second");
}
