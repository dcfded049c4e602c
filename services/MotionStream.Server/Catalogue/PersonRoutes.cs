using System.Text.Json.Nodes;
using MotionStream.Pipeline.Cluster;
using MotionStream.Server.Api;
using MotionStream.Server.Recordings;
using MotionStream.Signals;

namespace MotionStream.Server.Catalogue;

internal static class PersonRoutes
{
    private const int FarthestZoneMinutes = 14 * 60;

    public static void MapPeople(this RouteGroupBuilder api)
    {
        api.MapGet("/people", (PersonStore people, [AsParameters] Paging paging) => paging.Of(people.List()))
            .WithTags("People").WithSummary("Everyone of whom something is stored, in order of code.");

        var person = api.MapGroup("/people/{code}").WithTags("People").ProducesProblem(StatusCodes.Status404NotFound)
            .AddEndpointFilter((context, next) =>
                IsKnown(context.HttpContext, context.GetArgument<string>(0))
                    ? next(context)
                    : throw Problems.NoSuchPerson());
        person.MapGet("/scores", Scores).WithSummary("A person's repetitions and scores, by day and movement.");
        person.MapGet("/events", Events).WithSummary("A person's stored events, oldest first.");
        person.MapDelete("", EraseAsync)
            .WithSummary(
                "Deletes a person's recordings, takes, events and scores for good, and names what else holds their data.");
    }

    /// <summary>In a cluster, a person whom this node does not know may still have recordings to erase on another.</summary>
    private static bool IsKnown(HttpContext context, string code) =>
        context.RequestServices.GetRequiredService<PersonStore>().Exists(code)
        || (HttpMethods.IsDelete(context.Request.Method) && context.RequestServices.GetService<ClusterOptions>() is not null);

    private static IReadOnlyList<DailyScore> Scores(
        string code, EventStore events, [AsParameters] Paging paging, int utcOffsetMinutes = 0) =>
        utcOffsetMinutes is >= -FarthestZoneMinutes and <= FarthestZoneMinutes
            ? paging.Of(events.Scores(code, TimeSpan.FromMinutes(utcOffsetMinutes)))
            : throw new InvalidInputException($"utcOffsetMinutes must be from -{FarthestZoneMinutes} to {FarthestZoneMinutes}");

    private static IReadOnlyList<JsonObject> Events(
        string code, EventStore events, [AsParameters] Paging paging, string? glove, string? kind) =>
        events.PageOf(new EventQuery(null, code, glove, kind), paging);

    private static async Task<Erasure> EraseAsync(string code, PersonEraser eraser)
    {
        await eraser.StopRecordingsAsync(code);
        return eraser.Erase(code);
    }
}
