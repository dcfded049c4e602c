using System.Globalization;
using System.Text.Json;
using MotionStream.Signals;

namespace MotionStream.Server.Settings;

/// <summary>Settings as they were written, each with where it came from. A later source overrides an earlier one.</summary>
public sealed class SettingValues
{
    private const int MaximumFileBytes = 1 << 20;

    private readonly Dictionary<string, (string Text, string Source)> _values = [];

    /// <summary>Reads a JSON object whose keys are the names of settings.</summary>
    public SettingValues AddFile(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: <= MaximumFileBytes })
        {
            throw new InvalidInputException($"{path}: no such settings file, or it is over 1 MB");
        }

        foreach (var property in ReadObject(path).EnumerateObject())
        {
            if (Setting.All.All(setting => setting.Name != property.Name))
            {
                var names = string.Join(", ", Setting.All.Select(setting => setting.Name));
                throw new InvalidInputException($"{path}: there is no setting '{property.Name}'; the settings are {names}");
            }

            var text = property.Value.ValueKind == JsonValueKind.Array
                ? string.Join(',', property.Value.EnumerateArray())
                : $"{property.Value}";
            Add(property.Name, text, $"{path}: {property.Name}");
        }

        return this;
    }

    public SettingValues AddEnvironment(Func<string, string?> variables)
    {
        foreach (var setting in Setting.All)
        {
            Add(setting.Name, variables(setting.EnvironmentVariable), setting.EnvironmentVariable);
        }

        return this;
    }

    public SettingValues AddFlag(string name, string? text) => Add(name, text, $"--{name}");

    internal string? Text(string name) => _values.TryGetValue(name, out var value) ? value.Text : null;

    /// <summary>
    /// Null when the setting is not given. An error from the parser is prefixed with where the value was written.
    /// </summary>
    internal T? Parse<T>(string name, Func<string, T> parse) =>
        _values.TryGetValue(name, out var value) ? InvalidInputException.Naming(value.Source, () => parse(value.Text)) : default;

    internal IReadOnlyList<T> List<T>(string name, Func<string, T> parse) =>
        Parse(name, text => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(parse).ToList()) ?? [];

    internal double? Number(string name, double minimum, double maximum) =>
        Parse<double?>(name, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= minimum && number <= maximum
                ? number
                : throw new InvalidInputException($"'{text}' is not a number from {minimum} to {maximum}"));

    private static JsonElement ReadObject(string path)
    {
        try
        {
            var options = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            return JsonElement.Parse(File.ReadAllText(path), options) is { ValueKind: JsonValueKind.Object } root
                ? root
                : throw new InvalidInputException($"{path}: the settings must be one JSON object");
        }
        catch (JsonException error)
        {
            throw new InvalidInputException($"{path}, line {error.LineNumber + 1}: not valid JSON", error);
        }
    }

    private SettingValues Add(string name, string? text, string source)
    {
        if (!string.IsNullOrEmpty(text))
        {
            _values[name] = (text, source);
        }

        return this;
    }
}
