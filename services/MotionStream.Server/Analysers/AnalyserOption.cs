using System.Text.Json.Serialization;

namespace MotionStream.Server.Analysers;

internal enum OptionType
{
    Number,
    Choice,

    /// <summary>The name of one of the device's sensors.</summary>
    Sensor,

    /// <summary>The id of a stored model.</summary>
    Model,
}

/// <summary>Something that an analyser must or may be told about the device or its wearer.</summary>
internal sealed record AnalyserOption(string Name, string Label, OptionType Type)
{
    public bool Required { get; init; }

    public string? Unit { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public IReadOnlyList<string>? Choices { get; init; }

    /// <summary>The format that a model's file must declare.</summary>
    public string? Format { get; init; }

    [JsonIgnore]
    public Func<string, object>? Load { get; init; }

    public static AnalyserOption Number(string name, string label, string unit, double minimum, double maximum) =>
        new(name, label, OptionType.Number) { Unit = unit, Minimum = minimum, Maximum = maximum };

    public static AnalyserOption Choice(string name, string label, params IReadOnlyList<string> choices) =>
        new(name, label, OptionType.Choice) { Choices = choices };

    public static AnalyserOption Sensor(string name, string label) => new(name, label, OptionType.Sensor);

    /// <summary>Naming a format here also lets the library take uploads of it.</summary>
    public static AnalyserOption Model(string name, string label, string format, Func<string, object> load) =>
        new(name, label, OptionType.Model) { Format = format, Load = load };

    public AnalyserOption AsRequired() => this with { Required = true };
}
