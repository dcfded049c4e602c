using MotionStream.Pipeline.Cluster.Peers;

namespace MotionStream.Server.Cluster;

/// <summary>Keeps this node following every other's catalogue, for as long as the service runs.</summary>
internal sealed class CatalogueSharing(PeerStreams peers, SharedCatalogue catalogue, SharedScores scores, PeerHttp http)
    : BackgroundService
{
    public override Task StartAsync(CancellationToken cancellationToken)
    {
        // Before the pipeline starts, and with it the first request from another node.
        catalogue.Serve();
        scores.Serve();
        http.Serve();
        return base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            peers.WithEachOtherAsync(catalogue.FollowAsync, stoppingToken),
            peers.WithEachOtherAsync(scores.FollowAsync, stoppingToken));
}
