using System.Text.Json.Nodes;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Events;
using MotionStream.Server.Access;
using MotionStream.Server.Api;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Events;

internal static class EventRoutes
{
    public static void MapEvents(this RouteGroupBuilder api)
    {
        var events = api.MapGroup("/events").WithTags("Events").AllowReadToken();
        events.MapGet("", Recent).WithSummary("A glove's last 1,000 events, or without a glove the lab's, oldest first.");
        events.MapGet("/latest", (string glove, Lab lab) => lab.Events.Latest(glove).Select(ToJson))
            .WithSummary("A glove's latest event or reading of each kind.");
        events.MapGet(
            "/stream",
            (HttpContext context, EventStreams streams, [AsParameters] EventFilter filter) => streams.ServeAsync(context, filter))
            .WithSummary("Events as they happen, as server-sent events. Last-Event-ID resumes.")
            .Produces(StatusCodes.Status200OK, contentType: "text/event-stream");
    }

    private static IEnumerable<JsonObject> Recent(Lab lab, [AsParameters] Paging paging, string? glove, string? kind)
    {
        var filter = new EventFilter(glove, kind);
        var recent = glove is null
            ? lab.Events.RecentAfter(-1, EventHub.EventsKeptPerGlove, filter.Passes)
            : [.. lab.Events.Recent(glove).Where(filter.Passes)];
        return paging.Of(recent).Select(ToJson);
    }

    private static JsonObject ToJson(GloveEvent gloveEvent) => EventJson.ToObject(gloveEvent.GloveId, gloveEvent.Event);
}
