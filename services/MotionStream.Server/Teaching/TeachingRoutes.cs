using Microsoft.AspNetCore.Http.HttpResults;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Teaching;

internal static class TeachingRoutes
{
    public static void AddTeaching(this IServiceCollection services) =>
        services.AddSingleton<Captures>().AddSingleton<Refits>().AddSingleton<FalseAlarms>()
            .AddSingleton<ExampleLoader>().AddSingleton<Trainer>();

    public static void MapTeaching(this RouteGroupBuilder api)
    {
        var teaching = api.MapGroup("").WithTags("Teaching");
        MapGlove(teaching.MapGroup("/gloves/{id}"));
        MapTakes(teaching.MapGroup("/takes"));
        MapTraining(teaching.MapGroup("/training"));
    }

    private static void MapGlove(RouteGroupBuilder glove)
    {
        glove.MapPost("/capture", (string id, CaptureRequest request, Captures captures) =>
                TypedResults.Accepted(CaptureOf(id), captures.Start(id, request)))
            .WithSummary("Begins to record takes, by the motion itself, after a countdown, or of a held posture.")
            .ProducesProblem(StatusCodes.Status404NotFound).ProducesProblem(StatusCodes.Status409Conflict);
        glove.MapGet("/capture", (string id, Captures captures) =>
                captures.StatusOf(id) ?? throw Problems.NotFound("No takes have been recorded from this glove lately."))
            .WithSummary("How the glove's running or last capture stands.").ProducesProblem(StatusCodes.Status404NotFound);
        glove.MapDelete("/capture", (string id, Captures captures) => Await(captures.StopAsync(id)))
            .WithSummary("Stops it. Whole takes are kept.");
        glove.MapPost("/refit", (string id, RefitRequest request, Refits refits) =>
                TypedResults.Accepted(CaptureOf(id), refits.Start(id, request)))
            .WithSummary("Begins a capture of known movements, from which it finds how the glove's sensors are turned.")
            .ProducesProblem(StatusCodes.Status404NotFound).ProducesProblem(StatusCodes.Status409Conflict);
        glove.MapPost("/false-alarms", MarkFalseAlarm).WithSummary("Keeps the frames of a false alarm as a negative example.")
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static void MapTakes(RouteGroupBuilder all)
    {
        all.MapGet("", (TakeStore takes, [AsParameters] Paging paging) => paging.Of(takes.List()))
            .WithSummary("Every take, oldest first. One without a label is a negative example.");

        var one = all.MapGroup("/{id:long}").ProducesProblem(StatusCodes.Status404NotFound);
        one.MapGet("", Get).WithSummary("One take.");
        one.MapGet("/signal", (long id, TakeStore takes) => TakeSignal.Of(Get(id, takes), takes))
            .WithSummary("Its channels, thinned for drawing.");
        one.MapDelete("", (long id, TakeStore takes) => takes.Delete(id) ? TypedResults.NoContent() : throw NoSuchTake())
            .WithSummary("Discards it.");
    }

    private static void MapTraining(RouteGroupBuilder training)
    {
        training.MapPost("", (TrainingRequest request, Trainer trainer) =>
                TypedResults.Accepted($"{ApiHosting.Prefix}/training", trainer.Start(request)))
            .WithSummary("Begins to train a model from the stored takes.").ProducesProblem(StatusCodes.Status409Conflict);
        training.MapGet("", (Trainer trainer) => trainer.Status).WithSummary("How the running or last training stands.");
        training.MapDelete("", (Trainer trainer) => Await(trainer.CancelAsync())).WithSummary("Cancels it.");
    }

    private static Created<TakeEntry> MarkFalseAlarm(string id, FalseAlarm alarm, FalseAlarms alarms)
    {
        var take = alarms.Mark(id, alarm);
        return TypedResults.Created($"{ApiHosting.Prefix}/takes/{take.Id}", take);
    }

    private static string CaptureOf(string gloveId) => $"{ApiHosting.Prefix}/gloves/{Uri.EscapeDataString(gloveId)}/capture";

    private static TakeEntry Get(long id, TakeStore takes) => takes.Find(id) ?? throw NoSuchTake();

    private static BadHttpRequestException NoSuchTake() => Problems.NotFound("There is no take with this id.");

    private static async Task<NoContent> Await(Task work)
    {
        await work;
        return TypedResults.NoContent();
    }
}
