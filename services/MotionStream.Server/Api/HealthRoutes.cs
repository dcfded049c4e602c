using MotionStream.Pipeline;

namespace MotionStream.Server.Api;

internal static class HealthRoutes
{
    public static void MapHealth(this WebApplication application)
    {
        application.MapGet("/healthz", () => "alive\n").WithSummary("200 while the process answers.").AllowAnonymous();

        // A model that cannot be loaded stops the service from starting, so a running listener implies a loaded model.
        application
            .MapGet("/readyz", (PipelineRunner pipeline) => pipeline.IsReady
                ? Results.Text("ready\n")
                : Results.Problem(
                    "The UDP port is not being read, or the node is not with the majority of its cluster.",
                    statusCode: StatusCodes.Status503ServiceUnavailable))
            .WithSummary("200 when the UDP port is bound and the model is loaded.")
            .AllowAnonymous();
    }
}
