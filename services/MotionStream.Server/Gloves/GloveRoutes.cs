using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using MotionStream.Pipeline;
using MotionStream.Server.Access;
using MotionStream.Server.Analysers;
using MotionStream.Server.Api;

namespace MotionStream.Server.Gloves;

internal static class GloveRoutes
{
    public static void AddGloves(this IServiceCollection services) =>
        services.AddSingleton(AnalyserKinds.All)
            .AddSingleton<GloveSettingsStore>().AddSingleton<GloveConfigurer>().AddSingleton<GloveSetups>()
            .AddSingleton<IGloveSetups>(provider => provider.GetRequiredService<GloveSetups>());

    public static void MapGloves(this RouteGroupBuilder api)
    {
        var gloves = api.MapGroup("/gloves").WithTags("Gloves").AllowReadToken();
        gloves.MapGet("", (Lab lab, [AsParameters] Paging paging) => paging.Of(lab.Gloves()))
            .WithSummary("Every glove that has not retired, in order of id.");
        gloves.MapGet("/{id}", (string id, Lab lab) => lab.Glove(id) ?? throw Problems.NoSuchGlove())
            .WithSummary("One glove.").ProducesProblem(StatusCodes.Status404NotFound);

        var settings = api.MapGroup("/gloves/{id}/settings").WithTags("Gloves");
        settings.MapGet("", (string id, GloveSetups setups) => setups.SettingsOf(RouteIds.Glove(id)))
            .WithSummary("A glove's name, person, model and analysers. It need not be connected.");
        settings.MapPut("", (string id, GloveSettings replacement, GloveSetups setups) =>
                setups.Change(RouteIds.Glove(id), _ => replacement))
            .WithSummary("Replaces them, without dropping a frame. A field that is left out takes its default.");
        settings.MapDelete("", Reset).WithSummary("Forgets them.");

        api.MapGet("/analysers", ([FromServices] IReadOnlyList<AnalyserKind> kinds) => kinds)
            .WithTags("Gloves").WithSummary("The analysers that can be switched on, with their options.");
    }

    private static NoContent Reset(string id, GloveSetups setups)
    {
        setups.Reset(id);
        return TypedResults.NoContent();
    }
}
