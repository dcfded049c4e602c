using System.Text.RegularExpressions;

namespace MotionStream.Testing.Compatibility;

/// <summary>Lists the product's metrics, their types, labels and label values as lines of a <see cref="Baseline"/>.</summary>
public static partial class MetricShape
{
    public static IEnumerable<string> Of(string prometheusText) =>
    [
        .. Family().Matches(prometheusText).Select(family => $"{family.Groups["name"]}: {family.Groups["type"]}"),
        .. from series in Series().Matches(prometheusText)
           from label in series.Groups["label"].Captures
           select $"{series.Groups["name"]}: {NamedByTheLab().Replace(label.Value, "$1=NAME")}",
    ];

    [GeneratedRegex("^(glove|node)=.*")]
    private static partial Regex NamedByTheLab();

    [GeneratedRegex(@"^# TYPE (?<name>motionstream_\w+) (?<type>\w+)", RegexOptions.Multiline)]
    private static partial Regex Family();

    [GeneratedRegex("""^(?<name>motionstream_\w+)\{(?:(?<label>\w+="[^"]*"),?)+\}""", RegexOptions.Multiline)]
    private static partial Regex Series();
}
