using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.Hosting;
using MotionStream.Pipeline.Cluster.Mirror;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Pipeline.Cluster.Sharding;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline.Cluster;

/// <summary>This node's part in the cluster: it owns a share of the gloves, and passes the others' datagrams on.</summary>
internal sealed class ClusterNode(ActorSystem system, PeerStreams peers, LabMirror mirror, IHostApplicationLifetime lifetime)
{
    private const string EntityType = "gloves";

    private static readonly TimeSpan HandOverDeadline = TimeSpan.FromSeconds(8);

    // Long enough for the new owners to tell each glove, more than once, to send to them.
    private static readonly TimeSpan ForwardingAfterHandOver = TimeSpan.FromSeconds(1.5);

    // A first seed that restarts while cut off founds a cluster of its own, which can only be left by starting again.
    private static readonly TimeSpan JoinDeadline = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan RegistrationCheckInterval = TimeSpan.FromMilliseconds(100);

    private IActorRef _region = ActorRefs.Nobody;
    private bool _isRegistered;

    /// <summary>It is a member, and can be given gloves.</summary>
    public bool IsUp => _isRegistered && Membership.SelfMember.Status == MemberStatus.Up;

    private Akka.Cluster.Cluster Membership => Akka.Cluster.Cluster.Get(system);

    public async Task StartAsync(GloveServices services, DatagramGate gate)
    {
        peers.Start();
        mirror.Start();
        var sharding = ClusterSharding.Get(system);
        var settings = ClusterShardingSettings.Create(system);
        var extractor = new GloveMessageExtractor();
        _region = await sharding.StartAsync(
            EntityType,
            Props.Create<GloveEntity>(services, gate, mirror),
            settings,
            extractor,
            sharding.DefaultShardAllocationStrategy(settings),
            GloveEntity.HandOver.Instance);

        // Forwarding goes through a proxy, which outlives the region when this node leaves.
        var forwarder = new Forwarder(await sharding.StartProxyAsync(EntityType, ClusterHosting.Role, extractor), services);
        forwarder.Start(system);
        gate.ForwardWith(forwarder);
        ClusterInstruments.Create(services.Telemetry.Meter, peers, forwarder);

        Membership.RegisterOnMemberRemoved(
            () => StopUnlessStopping(services, "it was cut off from the majority, or taken for dead"));
        _ = AwaitRegistrationAsync(services);
    }

    /// <summary>Hands this node's gloves to the others, and forwards for them until they have moved.</summary>
    public async Task HandOverAsync()
    {
        if (IsUp && peers.Others().Count > 0)
        {
            await ((Task)_region.GracefulStop(HandOverDeadline, GracefulShutdown.Instance))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.Delay(ForwardingAfterHandOver);
        }
    }

    private async Task AwaitRegistrationAsync(GloveServices services)
    {
        while (!_isRegistered && services.Clock.Uptime < JoinDeadline && !lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await Task.Delay(RegistrationCheckInterval);
            var asking = _region.Ask<CurrentRegions>(GetCurrentRegions.Instance, RegistrationCheckInterval * 10);
            await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _isRegistered = asking.IsCompletedSuccessfully && (await asking).Regions.Contains(Membership.SelfAddress);
        }

        if (!_isRegistered)
        {
            StopUnlessStopping(services, "it has not found a cluster, which needs the first seed and more than half of all");
        }
    }

    private void StopUnlessStopping(GloveServices services, string reason)
    {
        if (!lifetime.ApplicationStopping.IsCancellationRequested)
        {
            services.Logger.NodeStopping(reason);
            Environment.ExitCode = 1;
            lifetime.StopApplication();
        }
    }
}
