using Akka;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.Hosting;
using MotionStream.Pipeline.Cluster.Links;
using MotionStream.Pipeline.Cluster.Mirror;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Pipeline.Cluster.Sharding;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline.Cluster;

/// <summary>This node's part in the cluster: it owns a share of the gloves, and passes the others' datagrams on.</summary>
internal sealed class ClusterNode(
    ActorSystem system, ClusterOptions options, PeerStreams peers, LabMirror mirror, LinkLog links,
    IHostApplicationLifetime lifetime)
{
    private const string EntityType = "gloves";

    private static readonly TimeSpan HandOverDeadline = TimeSpan.FromSeconds(8);

    // Long enough for the new owners to tell each glove, more than once, to send to them.
    private static readonly TimeSpan ForwardingAfterHandOver = TimeSpan.FromSeconds(1.5);

    // A first seed may have founded a cluster that nobody joins, which can only be left by starting again.
    private static readonly TimeSpan JoinDeadline = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan RegistrationCheckInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SeedCheckInterval = TimeSpan.FromMilliseconds(250);

    // Within the 5 s that Akka gives each phase of its shutdown.
    private static readonly TimeSpan CauseDeadline = TimeSpan.FromSeconds(4);

    private IActorRef _region = ActorRefs.Nobody;
    private bool _isRegistered;

    /// <summary>It is a member, and reaches more than half of the members and enough of them to form a cluster.</summary>
    public bool IsReady =>
        IsUp && Membership.State is var state && Majority.IsReachable(state.Members, state.Unreachable, options.Quorum);

    private bool IsUp => _isRegistered && !Membership.IsTerminated && Membership.SelfMember.Status == MemberStatus.Up;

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

        StopWithAkka(services);
        _ = JoinAsync(services);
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

    private async Task JoinAsync(GloveServices services)
    {
        bool MayWait() => services.Clock.Uptime < JoinDeadline && !lifetime.ApplicationStopping.IsCancellationRequested;

        // Akka gives the other seeds 5 s to answer before the first founds a new cluster. Opening a link can take longer, and a
        // first seed that restarts would miss the cluster that is there. So joining begins when a link is open.
        var otherSeeds = options.Seeds.Where(seed => !seed.Equals(options.Node)).ToList();
        var calls = new List<Task>();
        while (otherSeeds.Count > 0 && !calls.Exists(call => call.IsCompletedSuccessfully) && MayWait())
        {
            calls.RemoveAll(call => call.IsFaulted || call.IsCanceled);
            calls.AddRange(otherSeeds.Select(seed => peers.FindAsync(seed.ToString(), lifetime.ApplicationStopping)));
            await Task.Delay(SeedCheckInterval);
        }

        if (MayWait())
        {
            Membership.JoinSeedNodes(options.Seeds.Select(seed => Address.Parse(options.AkkaAddressOf(seed.ToString()))));
        }

        while (!_isRegistered && MayWait())
        {
            await Task.Delay(RegistrationCheckInterval);
            var asking = _region.Ask<CurrentRegions>(GetCurrentRegions.Instance, RegistrationCheckInterval * 10);
            await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _isRegistered = asking.IsCompletedSuccessfully && (await asking).Regions.Contains(Membership.SelfAddress);
        }

        if (!_isRegistered)
        {
            const string Reason = "it has not found a cluster, which needs the first seed and more than half of all";
            StopUnlessStopping(services, links.CertificateFault is { } fault ? $"{Reason}; {fault}" : Reason);
        }
    }

    /// <summary>When Akka shuts down of its own accord, the service says why and follows.</summary>
    private void StopWithAkka(GloveServices services)
    {
        var listener = system.ActorOf(Props.Create<DowningListener>(), "downing");
        var shutdown = CoordinatedShutdown.Get(system);
        shutdown.AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "stop-service", async () =>
        {
            var cause = $"Akka has shut down ({shutdown.ShutdownReason.GetType().Name})";
            if (shutdown.ShutdownReason is CoordinatedShutdown.ClusterDowningReason)
            {
                var asking = listener.Ask<string>(new DowningListener.GetCause(), CauseDeadline);
                await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                cause = asking.IsCompletedSuccessfully ? await asking : cause;
            }

            StopUnlessStopping(services, cause);
            return Done.Instance;
        });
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
