using System.Text.RegularExpressions;
using MotionStream.Recordings.Timing;
using MotionStream.Recordings.Units;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tables;

/// <summary>Tells what a column holds from its header, as we and others spell it.</summary>
internal static partial class ColumnNames
{
    public const string ExtraPrefix = "extra_";

    private const int LongestName = 128;
    private const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace;
    private const string Quantity = """
        (?<free>(free|linear|lin|user)[\s_.]?)?
        ((?<accelerometer>accelerometer|acceleration|accel|acc)|gyroscope|gyro|gyr|rotation.?rate|angular.?(velocity|rate))
        """;

    /// <summary>The header under which our own CSV holds an extra channel.</summary>
    public static string OfExtraChannel(string name) => Emg().IsMatch(name) ? name : ExtraPrefix + name;

    public static Column Parse(string header)
    {
        if (header.Length > LongestName)
        {
            return new IgnoredColumn();
        }

        if (header.StartsWith(ExtraPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return new ExtraColumn(header[ExtraPrefix.Length..]);
        }

        var parts = NameAndUnit().Match(header);
        var (name, unit) = (parts.Groups["name"].Value, parts.Groups["unit"].Value);
        return name.ToLowerInvariant() switch
        {
            "label" => new LabelColumn(),
            "labels" or "movement" or "gesture" or "activity" or "act" or "class" or "target" => new LabelColumn { Rank = 1 },
            "sampletimefine" => new TimeColumn(TimeUnit.Microseconds) { Rank = 1 },
            "x" or "y" or "z" when SensorUnit.ParseGyroscope(unit) is not null => Parse($"g{header}"),
            "x" or "y" or "z" when SensorUnit.ParseAccelerometer(unit) is not null => Parse($"a{header}"),
            _ when Emg().IsMatch(name) => new ExtraColumn(name),
            _ when Counter().Match(name) is { Success: true } counter =>
                new CounterColumn { Rank = counter.Groups["packets"].Success ? 0 : 1 },
            _ => ParseTime(name, unit) ?? ParseOwnAxis(name, unit) ?? ParseForeignAxis(name, unit) ?? (Column)new IgnoredColumn(),
        };
    }

    /// <summary>The unit in brackets at the end of any header.</summary>
    public static StatedUnit UnitIn(string header, Axis axis) => ParseUnit(UnitOf(header), axis);

    /// <inheritdoc cref="UnitIn"/>
    public static TimeUnit? TimeUnitIn(string header) => TimeUnit.Parse(UnitOf(header));

    private static string UnitOf(string header) =>
        header.Length > LongestName ? "" : NameAndUnit().Match(header).Groups["unit"].Value;

    private static TimeColumn? ParseTime(string name, string unit)
    {
        var match = Time().Match(name);
        var word = match.Groups["unit"].Value;
        var stated = TimeUnit.Parse(unit) ?? TimeUnit.Parse(word);
        var isTime = match.Groups["time"].Success
            ? word.Length == 0 || stated is not null
            : word.Length > 1 && stated is not null;
        return isTime ? new TimeColumn(stated) { Rank = stated is not null ? 0 : name.Length == "time".Length ? 1 : 2 } : null;
    }

    /// <summary><c>gx_1</c> and <c>gxRaw_1</c> state their unit by being ours; a bare <c>gx</c> states nothing.</summary>
    private static AxisColumn? ParseOwnAxis(string name, string unit)
    {
        if (OwnAxis().Match(name) is not { Success: true } match)
        {
            return null;
        }

        var axis = Enum.Parse<Axis>(match.Groups["quantity"].Value + match.Groups["axis"].Value, ignoreCase: true);
        var sensor = match.Groups["sensor"].Value;
        if (SensorUnit.Parse(sensor, axis.IsGyroscope()) is not null)
        {
            (sensor, unit) = ("", sensor);
        }

        var stated = match.Groups["raw"].Success ? new StatedUnit(null, IsRaw: true) : ParseUnit(unit, axis);
        if (stated == default && unit.Length == 0 && match.Groups["own"].Success && sensor.Length > 0)
        {
            stated = new StatedUnit(axis.IsGyroscope() ? SensorUnit.DegreesPerSecond : SensorUnit.G);
        }

        // A header in capitals has lost the case of its sensors' names too.
        return new AxisColumn(
            sensor.Length == 0 ? null : char.IsUpper(name[0]) ? sensor.ToLowerInvariant() : sensor, axis, stated);
    }

    private static AxisColumn? ParseForeignAxis(string name, string unit)
    {
        var match = QuantityThenAxis().Match(name) is { Success: true } usual ? usual : AxisThenQuantity().Match(name);
        if (!match.Success)
        {
            return null;
        }

        var axis = Enum.Parse<Axis>(
            (match.Groups["accelerometer"].Success ? "a" : "g") + match.Groups["axis"].Value, ignoreCase: true);
        var stated = ParseUnit(unit, axis);
        if (stated == default && ParseUnit(match.Groups["tail"].Value, axis) is var suffix && suffix != default)
        {
            (stated, name) = (suffix, name[..match.Groups["tail"].Index]);
        }

        var words = match.Groups["words"].Captures.Concat(match.Groups["tail"].Captures)
            .Where(capture => capture.Index < name.Length)
            .SelectMany(capture => Word().Matches(capture.Value.ToLowerInvariant()).Select(word => word.Value)).ToList();
        stated = words.Remove("raw") && stated == default ? new StatedUnit(null, IsRaw: true) : stated;
        words.Remove("axis");
        var sensor = words.Count == 0 ? null : string.Join('_', words);

        // Acceleration with gravity taken out serves only where the plain one is absent.
        return new AxisColumn(sensor, axis, stated) { Rank = match.Groups["free"].Length };
    }

    private static StatedUnit ParseUnit(string unit, Axis axis) =>
        new(SensorUnit.Parse(unit, axis.IsGyroscope()), unit.Trim('_', ' ').ToLowerInvariant() is "raw" or "lsb" or "counts");

    [GeneratedRegex(
        @"^(\#\s*(?=.))? (?<name>.*?) [\s_]* ([(\[](?<unit>[^(\[]*)[)\]] | ,\s*(?<unit>\S+/\S+ | [mµun]?[gs] | м?с))?$", Loosely)]
    private static partial Regex NameAndUnit();

    [GeneratedRegex(
        @"^(?<quantity>[ga]) _? (?<axis>[xyz]) (?<raw>[_\s]?raw)? ((?<own>[_\s])(?<sensor>.+) | (?<sensor>[0-9]+))?$",
        Loosely)]
    private static partial Regex OwnAxis();

    [GeneratedRegex(@"^(?<words>.*?)" + Quantity + @"(?<words>[\W_0-9].*?)?? [\W_]? (?<axis>(?<=[\W_0-9]|"
        + @"acc|accel|ion|ter|gyr|gyro|ope|rate|ity)[xyz]) (?<tail>[\W_0-9].*|raw)?$", Loosely)]
    private static partial Regex QuantityThenAxis();

    [GeneratedRegex(@"^(?<words>.*[\W_])? (?<axis>[xyz]) ([\W_]?axis)? [\W_]?" + Quantity + @"(?<tail>[\W_0-9].*)?$", Loosely)]
    private static partial Regex AxisThenQuantity();

    [GeneratedRegex(
        @"^(?<time>(date|elapsed|unix|epoch|system|device)?[\s_]?time[\s_]?(stamp)? | t | ts | elapsed | epoch | zeit | время)?"
        + @"([\s_/]?(?<unit>\p{L}+?))?? ([\s_]?elapsed)?$", Loosely)]
    private static partial Regex Time();

    [GeneratedRegex(
        @"^((?<packets>packet[\s_]?(counter|count|number|id)? | counter | seq | sequence)"
        + @"| (sample|frame)s?([\s_]?(number|index|no))? | index | unnamed:\s0 | \# | № | )$", Loosely)]
    private static partial Regex Counter();

    [GeneratedRegex(@"^emg[\w]*$", Loosely)]
    private static partial Regex Emg();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
