using Microsoft.AspNetCore.Http.HttpResults;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Gloves;
using MotionStream.Server.Access;
using MotionStream.Server.Api;

namespace MotionStream.Server.Gloves;

internal static class GloveRoutes
{
    public static void MapGloves(this RouteGroupBuilder api)
    {
        var gloves = api.MapGroup("/gloves").WithTags("Gloves").AllowReadToken();
        gloves.MapGet("", (Lab lab, [AsParameters] Paging paging) => paging.Of(lab.Gloves()))
            .WithSummary("Every glove that has not retired, in order of id.");
        gloves.MapGet("/{id}", Find).WithSummary("One glove.");
    }

    private static Results<Ok<GloveStatus>, ProblemHttpResult> Find(string id, Lab lab) =>
        lab.Glove(id) is { } glove
            ? TypedResults.Ok(glove)
            : TypedResults.Problem("No glove with this id is connected.", statusCode: StatusCodes.Status404NotFound);
}
