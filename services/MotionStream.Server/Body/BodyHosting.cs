using Microsoft.AspNetCore.Http.HttpResults;
using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Body;

internal static class BodyHosting
{
    public static void AddBodyMetrics(this IServiceCollection services) => services.AddHostedService<BodyMetrics>();

    public static void MapGaitTrend(this RouteGroupBuilder api) =>
        api.MapGet("/people/{code}/gait", Trend).WithTags("People").ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("A person's gait, visit by visit, and whether it is growing steadier.");

    private static Results<Ok<GaitHistory>, ProblemHttpResult> Trend(
        string code, PersonStore people, CatalogueDatabase database) =>
        people.Exists(code)
            ? TypedResults.Ok(new GaitVisits(database).Of(code))
            : TypedResults.Problem("Nothing is stored of a person with this code.", statusCode: StatusCodes.Status404NotFound);
}
