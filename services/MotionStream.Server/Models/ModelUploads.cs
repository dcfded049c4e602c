using Microsoft.AspNetCore.Http.Features;
using MotionStream.Signals.Models;

namespace MotionStream.Server.Models;

/// <summary>Takes in model files. Each is held in memory while it is checked, so only a few may come at once.</summary>
internal sealed class ModelUploads(ModelLibrary models)
{
    private const int MaximumAtOnce = 2;

    private int _underWay;

    public async Task<StoredModel> ReceiveAsync(HttpContext context, string? name)
    {
        try
        {
            if (Interlocked.Increment(ref _underWay) > MaximumAtOnce)
            {
                throw new BadHttpRequestException("Other models are being uploaded.", StatusCodes.Status429TooManyRequests);
            }

            name = models.Admit(name);
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = ModelFile.MaximumBytes;
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, context.RequestAborted);
            return await Task.Run(() => models.Add(name, path => AtomicFile.Write(path, body.WriteTo)));
        }
        finally
        {
            Interlocked.Decrement(ref _underWay);
        }
    }
}
