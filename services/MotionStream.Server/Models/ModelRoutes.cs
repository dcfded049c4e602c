using Microsoft.AspNetCore.Http.HttpResults;
using MotionStream.Server.Api;
using MotionStream.Server.Gloves;
using MotionStream.Signals;

namespace MotionStream.Server.Models;

internal static class ModelRoutes
{
    public static void AddModels(this IServiceCollection services) =>
        services.AddSingleton<ModelLibrary>().AddSingleton<ModelUploads>();

    public static void MapModels(this RouteGroupBuilder api)
    {
        var all = api.MapGroup("/models").WithTags("Models");
        all.MapGet("", (ModelLibrary models, [AsParameters] Paging paging) => paging.Of(models.List()))
            .WithSummary("The library of models, newest first.");
        all.MapPost("", UploadAsync).WithSummary("Adds the model file in the body, of at most 64 MB.")
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge);

        var one = all.MapGroup("/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        one.MapGet("", (string id, ModelLibrary models) => models.Get(id)).WithSummary("One model.");
        one.MapGet("/file", Download).WithSummary("Its file, as the command line reads it.")
            .Produces(StatusCodes.Status200OK, contentType: "application/octet-stream");
        one.MapPost("/activation", Activate).WithSummary("Makes it the movement model of some gloves, without dropping a frame.");
        one.MapDelete("", Delete).WithSummary("Deletes a model that no glove uses.")
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static async Task<Created<StoredModel>> UploadAsync(string? name, HttpContext context, ModelUploads uploads)
    {
        var model = await uploads.ReceiveAsync(context, name);
        return TypedResults.Created($"{ApiHosting.Prefix}/models/{model.Id}", model);
    }

    private static PhysicalFileHttpResult Download(string id, ModelLibrary models)
    {
        var model = models.Get(id);
        var fileName = string.Concat(model.Name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));
        return File.Exists(models.PathOf(model))
            ? TypedResults.PhysicalFile(models.PathOf(model), "application/octet-stream", $"{fileName}.model")
            : throw Problems.NotFound("The model's file has been removed from the data folder.");
    }

    private static NoContent Activate(string id, Activation activation, ModelLibrary models, GloveSetups setups)
    {
        var model = models.Get(id);
        if (activation.Gloves is not { Count: > 0 and <= GloveSetups.MaximumGloves })
        {
            throw new InvalidInputException($"gloves lists 1 to {GloveSetups.MaximumGloves} ids");
        }

        foreach (var gloveId in activation.Gloves.Select(RouteIds.Glove).ToList())
        {
            setups.Change(gloveId, settings => settings with { Model = model.Id });
        }

        return TypedResults.NoContent();
    }

    private static NoContent Delete(string id, ModelLibrary models, GloveSetups setups)
    {
        setups.WhileUnused(id, () => models.Delete(models.Get(id)));
        return TypedResults.NoContent();
    }

    internal sealed record Activation(IReadOnlyList<string> Gloves);
}
