using Microsoft.AspNetCore.Http.Features;
using MotionStream.Server.Api;
using MotionStream.Signals.Models;

namespace MotionStream.Server.Models;

/// <summary>Takes in model files. Each is held in memory while it is checked, so only a few may come at once.</summary>
internal sealed class ModelUploads(ModelLibrary models)
{
    private const int MaximumAtOnce = 2;

    private readonly Seats _seats = new(MaximumAtOnce, () => Problems.TooMany("Other models are being uploaded."));

    public async Task<StoredModel> ReceiveAsync(HttpContext context, string? name)
    {
        using var seat = _seats.Take();
        name = models.Admit(name);
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = ModelFile.MaximumBytes;
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body, context.RequestAborted);
        return await Task.Run(() => models.Add(name, path => AtomicFile.Write(path, body.WriteTo)));
    }
}
