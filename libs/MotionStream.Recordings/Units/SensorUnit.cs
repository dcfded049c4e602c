using System.Globalization;

namespace MotionStream.Recordings.Units;

/// <summary>A unit in which a file holds angular rate or acceleration.</summary>
/// <param name="Scale">What one of it is worth in °/s or g.</param>
/// <param name="FullScale">For 16-bit counts, the °/s or g at which they clip.</param>
public sealed record SensorUnit(string Name, double Scale, float? FullScale = null)
{
    private const string CountsPrefix = "counts:";
    private const double FullScaleCounts = 32768;

    public static SensorUnit DegreesPerSecond { get; } = new("°/s", 1);

    public static SensorUnit RadiansPerSecond { get; } = new("rad/s", 180 / Math.PI);

    public static SensorUnit G { get; } = new("g", 1);

    public static SensorUnit MilliG { get; } = new("mg", 0.001);

    public static SensorUnit MetresPerSecondSquared { get; } = new("m/s²", 1 / 9.80665);

    /// <summary>16-bit counts over plus and minus so many °/s or g.</summary>
    public static SensorUnit Counts(float fullScale) =>
        new($"counts over ±{fullScale:0.#}", fullScale / FullScaleCounts, fullScale);

    /// <summary><c>deg/s</c>, <c>rad/s</c> or <c>counts:2000</c>, in any usual spelling; otherwise null.</summary>
    public static SensorUnit? ParseGyroscope(string name) => Letters(name) switch
    {
        "degs" or "degreespersecond" or "degsec" or "degreess" or "degs1" or "dps" or "°s" or "ºs" or "°sec" or "°с" or "градс" =>
            DegreesPerSecond,
        "rads" or "radianspersecond" or "radsec" or "radianss" or "rads1" or "радс" => RadiansPerSecond,
        "mdps" => new SensorUnit("m°/s", 0.001),
        _ => ParseCounts(name),
    };

    /// <summary><c>g</c>, <c>mg</c>, <c>m/s2</c> or <c>counts:8</c>, in any usual spelling; otherwise null.</summary>
    public static SensorUnit? ParseAccelerometer(string name) => Letters(name) switch
    {
        "g" or "gs" => G,
        "mg" => MilliG,
        "ms2" or "mss" or "mps2" or "msec2" or "мс2" => MetresPerSecondSquared,
        _ => ParseCounts(name),
    };

    internal static SensorUnit? Parse(string name, bool isGyroscope) =>
        isGyroscope ? ParseGyroscope(name) : ParseAccelerometer(name);

    private static string Letters(string name) =>
        string.Concat(name.ToLowerInvariant().Replace('²', '2').Where(letter => char.IsLetterOrDigit(letter) || letter == '°'));

    private static SensorUnit? ParseCounts(string name) =>
        name.StartsWith(CountsPrefix, StringComparison.OrdinalIgnoreCase)
        && float.TryParse(name.AsSpan(CountsPrefix.Length), CultureInfo.InvariantCulture, out var fullScale)
        && fullScale is >= 0.1f and <= 100_000
            ? Counts(fullScale)
            : null;
}
