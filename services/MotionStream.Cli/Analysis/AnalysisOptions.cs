using System.CommandLine;
using System.Text.Json;

namespace MotionStream.Cli.Analysis;

/// <summary>Arguments and options that several analysers have.</summary>
internal static class AnalysisOptions
{
    public static Argument<string> File(string description) => new("FILE") { Description = description };

    public static Option<string?> Sensor(string description, string name = "--sensor") =>
        new(name) { Description = description, HelpName = "NAME" };

    /// <summary>One of an enumeration's values, written as in <see cref="Spelling"/>; without the option, its first.</summary>
    public static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>().ToDictionary(value => value.Spelling());
        return new Option<T>(name)
        {
            Description = $"{description} Default: {default(T).Spelling()}.",
            HelpName = string.Join('|', values.Keys),
            CustomParser = result =>
            {
                if (!values.TryGetValue(result.Tokens[0].Value, out var value))
                {
                    result.AddError($"{name} must be one of {string.Join(", ", values.Keys)}.");
                }

                return value;
            },
        };
    }

    public static string Spelling<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
