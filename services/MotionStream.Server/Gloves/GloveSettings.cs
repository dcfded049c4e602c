using System.Text.Json;
using System.Text.Json.Serialization;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Server.Gloves;

/// <summary>
/// What a lab has said about one glove. A misspelt field is refused, since ignoring it would reset the real one.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record GloveSettings
{
    public const string NoModel = "none";

    private const int LongestSensorName = 64;

    public string? Name { get; init; }

    /// <summary>The code of whoever wears it. Their scores are kept.</summary>
    public string? Person { get; init; }

    /// <summary>A stored model's id, <c>none</c> for no recognition, or null for the service's default.</summary>
    public string? Model { get; init; }

    public bool SwitchOffUnusedSensors { get; init; }

    /// <summary>The analysers that are switched on, by name, each with the values of its options.</summary>
    public Dictionary<string, Dictionary<string, JsonElement>?> Analysers { get; init; } = [];

    /// <summary>The hand that it is worn on; null for whichever its model was taught on.</summary>
    public HandSide? Side { get; init; }

    /// <summary>The movement that the wearer was asked to perform. It alone is reported, and even when it is weak.</summary>
    public string? Exercise { get; init; }

    /// <summary>By name, the sensors that are worn turned from how the model was taught; null when none is.</summary>
    public IReadOnlyDictionary<string, SensorTurn>? Refit { get; init; }

    /// <exception cref="InvalidInputException">The side or the re-fit is malformed.</exception>
    public GloveSettings Checked()
    {
        if (Side is { } side && !Enum.IsDefined(side))
        {
            throw new InvalidInputException("side must be left, right or null");
        }

        return Refit is null || (Refit.Count <= DeviceLayout.MaximumSensors && Refit.All(IsSound))
            ? this with { Refit = Refit?.Count > 0 ? Refit : null }
            : throw new InvalidInputException(
                $"refit gives a unit quaternion {{w, x, y, z}} for each of at most {DeviceLayout.MaximumSensors} sensors, "
                + $"whose names have at most {LongestSensorName} characters");
    }

    public bool IsWornAs(GloveSettings other) =>
        Side == other.Side && (Refit?.ToHashSet() ?? []).SetEquals(other.Refit?.ToList() ?? []);

    private static bool IsSound(KeyValuePair<string, SensorTurn> sensor) =>
        sensor.Key.Length <= LongestSensorName && sensor.Value?.ToQuaternion().Length() is > 0.99f and < 1.01f;
}
