using System.Text.Json.Serialization;

namespace MotionStream.Signals.Analysis;

/// <summary>Something an analyser found. The public properties of a derived record are its fields in JSON.</summary>
/// <param name="Kind">A fixed lower-case word that tells readers which fields follow: <c>movement</c>, <c>stride</c>.</param>
/// <param name="DecidedSeconds">The time of the last frame that the decision used.</param>
public abstract record MotionEvent(
    [property: JsonPropertyOrder(-1)] string Kind,
    [property: JsonPropertyName("start")] double StartSeconds,
    [property: JsonPropertyName("end")] double EndSeconds,
    [property: JsonPropertyName("decided")] double DecidedSeconds)
{
    /// <summary>
    /// A reading that the next one replaces, such as an orientation, rather than something that happened. The service
    /// keeps only the latest of each kind.
    /// </summary>
    [JsonIgnore]
    public bool IsReading { get; protected init; }

    /// <summary>The event as it is kept in a history: without any bulky detail that is not part of its JSON.</summary>
    public virtual MotionEvent WithoutDetail() => this;
}
