using MotionStream.Pipeline.Events;

namespace MotionStream.Server.Events;

/// <summary>Which events a client wants. Readings come many times a second, so only those who ask get them.</summary>
internal sealed record EventFilter(string? Glove, string? Kind, bool Readings = false)
{
    public bool Passes(GloveEvent gloveEvent) =>
        (Glove is null || Glove == gloveEvent.GloveId)
        && (Kind is null ? Readings || !gloveEvent.Event.IsReading : Kind == gloveEvent.Event.Kind);
}
