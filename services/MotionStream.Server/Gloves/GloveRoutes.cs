using System.Net.Mime;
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
            .AddSingleton<IGloveSetups>(provider => provider.GetRequiredService<GloveSetups>())
            .AddSingleton<FitWarnings>().AddHostedService(provider => provider.GetRequiredService<FitWarnings>());

    public static void MapGloves(this RouteGroupBuilder api)
    {
        var gloves = api.MapGroup("/gloves").WithTags("Gloves").AllowReadToken();
        gloves.MapGet("", (Lab lab, [AsParameters] Paging paging) => paging.Of(lab.Gloves()))
            .WithSummary("Every glove that has not retired, in order of id.");
        gloves.MapGet("/{id}", (string id, Lab lab) => lab.Glove(id) ?? throw Problems.NoSuchGlove())
            .WithSummary("One glove.").ProducesProblem(StatusCodes.Status404NotFound);
        gloves.MapGet("/{id}/warnings", (string id, FitWarnings warnings) => warnings.Of(RouteIds.Glove(id)))
            .WithSummary("The signs that it is not worn as its model was taught.");
        api.MapDelete("/gloves/{id}/warnings", CheckAfresh).WithTags("Gloves")
            .WithSummary("Withdraws them and checks afresh, so that one that is still true comes back.");

        var settings = api.MapGroup("/gloves/{id}/settings").WithTags("Gloves");
        settings.MapGet("", (string id, GloveSetups setups) => setups.SettingsOf(RouteIds.Glove(id)))
            .WithSummary("A glove's name, person, model, analysers, side, exercise and re-fit. It need not be connected.");
        settings.MapPut("", (string id, SettingsChange change, GloveSetups setups) =>
                setups.Change(RouteIds.Glove(id), change.Replace))
            .Accepts<GloveSettings>(MediaTypeNames.Application.Json)
            .WithSummary("Replaces them, without dropping a frame. Side, exercise and refit are kept when left out.");
        settings.MapPatch("", (string id, SettingsChange change, GloveSetups setups) =>
                setups.Change(RouteIds.Glove(id), change.Patch))
            .Accepts<GloveSettings>(MediaTypeNames.Application.Json)
            .WithSummary("Changes the fields that are given, and keeps the others.");
        settings.MapDelete("", Reset).WithSummary("Forgets them.");

        api.MapGet("/analysers", ([FromServices] IReadOnlyList<AnalyserKind> kinds) => kinds)
            .WithTags("Gloves").WithSummary("The analysers that can be switched on, with their options.");
    }

    private static NoContent CheckAfresh(string id, FitWarnings warnings)
    {
        warnings.CheckAfresh(RouteIds.Glove(id));
        return TypedResults.NoContent();
    }

    private static NoContent Reset(string id, GloveSetups setups)
    {
        setups.Reset(id);
        return TypedResults.NoContent();
    }
}
