using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace MotionStream.Recordings.Text;

/// <summary>
/// How a file writes numbers. Point and comma are both decimal marks, except where the file has shown one of them to be its
/// decimal mark: then the other groups thousands.
/// </summary>
/// <param name="GroupMark">The mark that groups thousands, or zero.</param>
internal readonly partial record struct NumberStyle(char GroupMark)
{
    private const int ExactDigits = 19;
    private const int LongestNumber = 64;

    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, ExactDigits + 1).Select(power => Math.Pow(10, power))];

    /// <summary>Learns from the numbers that can be read only one way: <c>0,5</c> can, <c>1,500</c> cannot.</summary>
    public static NumberStyle Detect(IEnumerable<string> cells)
    {
        var marks = cells.Where(cell => cell.Length <= LongestNumber && !Grouped().IsMatch(cell))
            .Select(cell => Decimal().Match(cell))
            .Where(match => match.Success)
            .CountBy(match => match.Groups["mark"].ValueSpan[0])
            .ToList();
        return new NumberStyle(marks is [var only] ? (only.Key == '.' ? ',' : '.') : '\0');
    }

    /// <summary>Succeeds only with a finite number.</summary>
    public bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        // Nearly every cell is a plain decimal, and six hours of a glove hold 440 million of them.
        var isNegative = text is [(byte)'-', ..];
        ulong digits = 0;
        var (count, countAtMark) = (0, -1);
        foreach (var letter in text[(isNegative ? 1 : 0)..])
        {
            if (char.IsAsciiDigit((char)letter) && ++count <= ExactDigits)
            {
                digits = (digits * 10) + (uint)(letter - '0');
            }
            else if (letter is (byte)'.' or (byte)',' && letter != GroupMark && countAtMark < 0)
            {
                countAtMark = count;
            }
            else
            {
                return TryParseUnusual(text, out value);
            }
        }

        var magnitude = countAtMark < 0 ? digits : digits / PowersOfTen[count - countAtMark];
        value = isNegative ? -magnitude : magnitude;
        return count > 0;
    }

    /// <summary>The typographer's minus, and the full-width forms of East Asian keyboards.</summary>
    private static char Plain(char letter) => letter switch
    {
        '\u2212' => '-',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
        _ => letter,
    };

    private bool TryParseUnusual(ReadOnlySpan<byte> bytes, out double value)
    {
        value = 0;
        if (bytes.Length > LongestNumber)
        {
            return false;
        }

        var text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
        text = string.Concat(text.Select(Plain)).Trim() switch
        {
            // Spreadsheets' accounting formats.
            ['(', .. var inner, ')'] => $"-{inner}",
            [.. var digits, '-'] => $"-{digits}",
            var other => other,
        };
        if (Thousands().Match(text) is { Success: true } grouped)
        {
            var mark = grouped.Groups["mark"].Value;
            var couldBeDecimal = mark is "." or "," && mark[0] != GroupMark && text.AsSpan().CountAny('.', ',') == 1;
            text = couldBeDecimal ? text : text.Replace(mark, "");
        }

        return double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?[0-9]*(?<mark>[.,])[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[.,'’\s])[0-9]{3}(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Thousands();
}
