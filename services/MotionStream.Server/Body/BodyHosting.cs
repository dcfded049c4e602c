using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Body;

internal static class BodyHosting
{
    public static void AddBodyMetrics(this IServiceCollection services) => services.AddHostedService<BodyMetrics>();

    public static void MapGaitTrend(this RouteGroupBuilder api) =>
        api.MapGet("/people/{code}/gait", Trend).WithTags("People").ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("A person's gait, visit by visit, and whether it is growing steadier.");

    private static GaitHistory Trend(string code, PersonStore people, CatalogueDatabase database) =>
        people.Exists(code) ? new GaitVisits(database).Of(code) : throw Problems.NoSuchPerson();
}
