using System.Text.Json;
using MotionStream.Server.Models;
using MotionStream.Signals;
using MotionStream.Signals.Layouts;

namespace MotionStream.Server.Analysers;

/// <summary>The values chosen for one analyser's options on one glove. Each is null only if its option is not required.</summary>
internal sealed class AnalyserChoices
{
    private readonly Dictionary<string, object> _values = [];

    /// <exception cref="InvalidInputException">
    /// An option is unknown, a required one is absent, or a value does not suit.
    /// </exception>
    public AnalyserChoices(AnalyserKind kind, IReadOnlyDictionary<string, JsonElement> chosen, ModelLibrary models)
    {
        if (chosen.Keys.FirstOrDefault(name => kind.Options.All(option => option.Name != name)) is { } unknown)
        {
            throw new InvalidInputException($"{kind.Name}: there is no option '{unknown}'");
        }

        foreach (var option in kind.Options)
        {
            var value = chosen.GetValueOrDefault(option.Name);
            if (option.Required || value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null))
            {
                _values[option.Name] = Read(option, value, models)
                    ?? throw new InvalidInputException($"{kind.Name}: {option.Name} must be {Expectation(option)}");
            }
        }
    }

    public double? Number(string name) => (double?)_values.GetValueOrDefault(name);

    /// <summary>A choice, or a sensor's name.</summary>
    public string? Text(string name) => (string?)_values.GetValueOrDefault(name);

    public TModel? Model<TModel>(string name)
        where TModel : class => (TModel?)_values.GetValueOrDefault(name);

    private static object? Read(AnalyserOption option, JsonElement value, ModelLibrary models) =>
        (option.Type, value.ValueKind) switch
        {
            (OptionType.Number, JsonValueKind.Number)
                when value.TryGetDouble(out var number) && number >= option.Minimum && number <= option.Maximum => number,
            (OptionType.Choice, JsonValueKind.String) when option.Choices!.Contains(value.GetString()) => value.GetString(),
            (OptionType.Sensor, JsonValueKind.String)
                when value.GetString() is { Length: > 0 and <= DeviceLayout.MaximumNameLength } name => name,
            (OptionType.Model, JsonValueKind.String)
                when models.Find(value.GetString()!) is { } stored && stored.Format == option.Format => models.Load(stored),
            _ => null,
        };

    private static string Expectation(AnalyserOption option) => option.Type switch
    {
        OptionType.Number => $"a number from {option.Minimum} to {option.Maximum} {option.Unit}",
        OptionType.Choice => $"one of {string.Join(", ", option.Choices!)}",
        OptionType.Sensor => "the name of a sensor",
        _ => $"the id of a stored {option.Format} model",
    };
}
