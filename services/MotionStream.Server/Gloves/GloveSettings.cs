using System.Text.Json;
using System.Text.Json.Serialization;

namespace MotionStream.Server.Gloves;

/// <summary>
/// What a lab has said about one glove. A misspelt field is refused, since ignoring it would reset the real one.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record GloveSettings
{
    public const string NoModel = "none";

    public string? Name { get; init; }

    /// <summary>The code of whoever wears it. Their scores are kept.</summary>
    public string? Person { get; init; }

    /// <summary>A stored model's id, <c>none</c> for no recognition, or null for the service's default.</summary>
    public string? Model { get; init; }

    public bool SwitchOffUnusedSensors { get; init; }

    /// <summary>The analysers that are switched on, by name, each with the values of its options.</summary>
    public Dictionary<string, Dictionary<string, JsonElement>?> Analysers { get; init; } = [];
}
