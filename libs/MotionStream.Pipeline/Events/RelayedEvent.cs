using System.Text.Json;
using System.Text.Json.Serialization;
using MotionStream.Signals.Analysis;

namespace MotionStream.Pipeline.Events;

/// <summary>An event that another node found. It gives the same JSON as the original, whatever its kind.</summary>
public sealed record RelayedEvent : MotionEvent
{
    private static readonly string[] CommonFields = ["glove", "kind", "start", "end", "decided"];

    internal RelayedEvent(JsonElement json, bool isReading)
        : base(json.GetProperty("kind").GetString()!, Seconds(json, "start"), Seconds(json, "end"), Seconds(json, "decided"))
    {
        IsReading = isReading;
        Fields = json.EnumerateObject().Where(field => !CommonFields.Contains(field.Name))
            .ToDictionary(field => field.Name, field => field.Value);
    }

    /// <summary>The fields of its own kind.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Fields { get; }

    private static double Seconds(JsonElement json, string name) => json.GetProperty(name).GetDouble();
}
