using MotionStream.Pipeline;
using MotionStream.Recognition;
using MotionStream.Server.Access;
using MotionStream.Server.Api;
using MotionStream.Server.Gloves;
using MotionStream.Server.Settings;

namespace MotionStream.Server.Live;

internal static class LiveRoutes
{
    private const string EventStream = "text/event-stream";

    public static void AddLive(this IServiceCollection services) =>
        services.AddSingleton<LabAlarms>().AddSingleton<LabOverviews>().AddSingleton<GloveWatches>()
            .AddSingleton<GloveFeed.Sources>().AddSingleton<LiveStreams>();

    public static void MapLive(this RouteGroupBuilder api)
    {
        var live = api.MapGroup("").WithTags("Live");
        live.MapGet("/lab", (HttpRequest request, LabOverviews lab, ServiceSettings settings) =>
                lab.Now(MaySeePeople(request, settings)))
            .WithSummary("The lab's latency and alarms, and a line for each glove, the troubled ones first.")
            .AllowReadToken();
        live.MapGet("/lab/live", ServeLab).WithSummary("The same every second, as server-sent events named 'lab'.")
            .Produces(StatusCodes.Status200OK, contentType: EventStream)
            .AllowReadToken();
        live.MapGet("/gloves/{id}/live", ServeGlove)
            .WithSummary("A glove's state, decimated frames, events and attempts, with the lab's overview.")
            .Produces(StatusCodes.Status200OK, contentType: EventStream);
        live.MapGet("/gloves/{id}/attempt", LatestAttempt)
            .WithSummary("A glove's latest movement, laid over its reference corridor.");
    }

    private static Task ServeLab(HttpContext context, LiveStreams streams, ServiceSettings settings) =>
        streams.ServeAsync(context, gloveId: null, MaySeePeople(context.Request, settings));

    private static Task ServeGlove(string id, HttpContext context, LiveStreams streams) =>
        streams.ServeAsync(context, RouteIds.Glove(id), withPeople: true);

    private static AttemptChart LatestAttempt(string id, Lab lab, GloveSetups setups) =>
        AttemptChart.Of(
            lab.Events.Latest(id).Select(latest => latest.Event).OfType<MovementEvent>().FirstOrDefault(),
            setups.ActiveModelOf(id)?.Model)
        ?? throw Problems.NotFound("This glove's model has not judged an attempt yet.");

    private static bool MaySeePeople(HttpRequest request, ServiceSettings settings) =>
        Tokens.RoleOf(request, settings) == Role.Full;
}
