using System.Text.Json;
using MotionStream.Pipeline.Events;
using MotionStream.Pipeline.Gloves;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Cluster.Mirror;

/// <summary>One line of what a node tells the others. It holds one of its three parts.</summary>
internal sealed record LabNews
{
    /// <summary>Every glove that the node owns.</summary>
    public GloveReport[]? Gloves { get; init; }

    public EventReport? Event { get; init; }

    /// <summary>One glove's recent events, for a node that was not listening.</summary>
    public EventReport[]? History { get; init; }
}

/// <summary>A glove as its owner saw it, with the parts of its status that the API leaves out.</summary>
internal sealed record GloveReport(
    GloveStatus Status, StreamFormat? Format, FrameTally Frames, GlovePosition? Position, DateTimeOffset At)
{
    public static GloveReport Of(Glove glove, DateTimeOffset now)
    {
        var status = glove.Status();
        return new GloveReport(status, status.Format, status.Frames, glove.Position, now);
    }

    public GloveStatus ToStatus() => Status with { Format = Format, Frames = Frames };
}

internal sealed record EventReport(string GloveId, DateTimeOffset At, bool IsReading, string Json)
{
    public static EventReport Of(GloveEvent found) =>
        new(found.GloveId, found.At, found.Event.IsReading, EventJson.Serialize(found.GloveId, found.Event));

    public MotionEvent ToEvent() => new RelayedEvent(JsonElement.Parse(Json), IsReading);
}
