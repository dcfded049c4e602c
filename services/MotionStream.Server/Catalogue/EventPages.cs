using System.Text.Json.Nodes;
using MotionStream.Server.Api;

namespace MotionStream.Server.Catalogue;

/// <summary>Stored events as the routes of people and of recordings list them.</summary>
internal static class EventPages
{
    private const int EventsOnAPage = 1000;

    public static IReadOnlyList<JsonObject> PageOf(this EventStore events, EventQuery query, Paging paging)
    {
        var (page, total) = events.List(query, paging.Offset, paging.CheckedLimit(EventsOnAPage));
        paging.SetTotal(total);
        return page;
    }
}
