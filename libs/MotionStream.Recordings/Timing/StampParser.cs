using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MotionStream.Recordings.Text;

namespace MotionStream.Recordings.Timing;

/// <summary>Reads a column of times or counts as numbers that go on rising where a counter or a clock wraps round.</summary>
internal sealed partial class StampParser(NumberStyle numbers, bool isCounter)
{
    private const int LongestClock = 64;
    private const double Hour = 3600;

    private static readonly double[] CounterWraps = [1 << 8, 1 << 16, 1L << 32];
    private static readonly double[] TickWraps = [1L << 32];
    private static readonly double[] ClockWraps = [Hour, 24 * Hour];

    private double _previous = double.NaN;
    private double _wrapped;
    private DateOnly? _firstDay;

    /// <summary>The column holds clock times, which become seconds; null until a cell has been read.</summary>
    public bool? IsClock { get; private set; }

    public bool TryParse(ReadOnlySpan<byte> cell, out double stamp)
    {
        var isClock = IsClock ?? cell.Contains((byte)':');
        if (!(isClock ? TryParseClock(cell, out stamp) : numbers.TryParse(cell, out stamp)))
        {
            return false;
        }

        IsClock = isClock;
        foreach (var wrap in isClock ? ClockWraps : isCounter ? CounterWraps : TickWraps)
        {
            if (_previous < wrap && stamp >= 0 && stamp + wrap - _previous < wrap / 16)
            {
                _wrapped += wrap;
            }
        }

        _previous = stamp;
        stamp += _wrapped;
        return true;
    }

    /// <summary>A date counts only when its year comes first; 01/02/2024 is ambiguous, and midnight shows without it.</summary>
    private bool TryParseClock(ReadOnlySpan<byte> cell, out double seconds)
    {
        seconds = 0;
        if (cell.Length > LongestClock || Clock().Match(Encoding.UTF8.GetString(cell)) is not { Success: true } clock)
        {
            return false;
        }

        double Part(string name) =>
            clock.Groups[name].Success
                ? double.Parse(clock.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 0;

        var half = clock.Groups["half"].Value.ToUpperInvariant();
        var hours = half.Length == 0 ? Part("hours") : (Part("hours") % 12) + (half == "P" ? 12 : 0);
        seconds = (hours * Hour) + (Part("minutes") * 60) + Part("seconds") + (Part("milliseconds") / 1000);
        if (DateOnly.TryParseExact(clock.Groups["day"].ValueSpan, "yyyy-MM-dd", out var day))
        {
            _firstDay ??= day;
            seconds += (day.DayNumber - _firstDay.Value.DayNumber) * 24 * Hour;
        }

        return true;
    }

    [GeneratedRegex(
        """
        ^((?<day>[^:]+?)[T_\s]+)? ((?<hours>[0-9]{1,2}):)? (?<minutes>[0-9]{1,2}): (?<seconds>[0-9]{1,2}([.,][0-9]+)?)
        (:(?<milliseconds>[0-9]{3}))? \s*((?<half>[AP])M)? \s*(Z|UTC|GMT)? ([-+][0-9:]{1,5})?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Clock();
}
