using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Server.Access;
using MotionStream.Server.Settings;
using MotionStream.Signals;

namespace MotionStream.Server.Cluster;

/// <summary>
/// What the API and the catalogue add on a node of a cluster. Gloves and events are shared by the pipeline itself.
/// </summary>
internal static class ClusterFeatures
{
    public static void AddClusterFeatures(this IServiceCollection services, ServiceSettings settings)
    {
        if (settings is { Token: not null, Pipeline.Cluster: { Certificate: null } })
        {
            throw new InvalidInputException(
                "with a token a cluster needs --cluster-certificate, or any local program could join");
        }

        if (settings.Pipeline.Cluster is not null)
        {
            services.AddSingleton<PeerHttp>().AddSingleton<RecordingFederation>();
            services.AddSingleton<SharedLedger>().AddSingleton<SharedCatalogue>().AddSingleton<SharedScores>();
            services.AddHostedService<CatalogueSharing>();
        }
    }

    public static void UseClusterFeatures(this WebApplication application)
    {
        if (application.Services.GetRequiredService<ServiceSettings>().Pipeline.Cluster is null)
        {
            return;
        }

        application.Use(async (context, next) =>
        {
            await context.RequestServices.GetRequiredService<RecordingFederation>().HandleAsync(context, next);
            if (!HttpMethods.IsGet(context.Request.Method))
            {
                context.RequestServices.GetRequiredService<SharedLedger>().NoticeChanges();
            }
        });
    }

    public static void MapNodes(this RouteGroupBuilder api) =>
        api.MapGet("/nodes", (HttpContext context) => context.RequestServices.GetService<PeerStreams>()?.Nodes() ?? [])
            .WithTags("Cluster")
            .WithSummary("The members and seeds of the cluster, as this node sees them; empty for a service that stands alone.")
            .AllowReadToken();
}
