using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using MotionStream.Pipeline.Cluster.Links;
using MotionStream.Pipeline.Cluster.Mirror;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Pipeline.Cluster.Sharding;
using MotionStream.Signals;

namespace MotionStream.Pipeline.Cluster;

/// <summary>What a service needs besides in order to be one node of several.</summary>
internal static class ClusterHosting
{
    /// <summary>
    /// Every node has it. Sharding without a role would take the members needed to form a cluster as needed for ever after.
    /// </summary>
    public const string Role = "gloves";

    private const int MinimumPoolThreads = 16;

    public static void AddCluster(this IServiceCollection services, ClusterOptions options)
    {
        if (options.Certificate is null && options.Seeds.Append(options.Node).Any(node => !IPAddress.IsLoopback(node.Address)))
        {
            throw new InvalidInputException(
                "a cluster beyond loopback needs mutual TLS: give every node --cluster-certificate, a PEM file with its key");
        }

        CheckPort(options.Node);

        // Heartbeats run on the thread pool, which starts with a thread for each core and grows slowly. In a starting process
        // those few are all busy compiling, and the node would seem dead.
        ThreadPool.GetMinThreads(out var workers, out var completionThreads);
        ThreadPool.SetMinThreads(Math.Max(workers, MinimumPoolThreads), completionThreads);

        services.AddSingleton(options);
        services.AddSingleton<LinkLog>();
        services.AddSingleton<PeerStreams>();
        services.AddSingleton<LabMirror>();
        services.AddSingleton<ClusterNode>();
    }

    public static void WithCluster(this AkkaConfigurationBuilder akka, ClusterOptions options, IServiceProvider provider)
    {
        akka.WithActorRefProvider(Akka.Actor.ProviderSelection.Cluster.Instance)
            .AddHocon(Settings(options), HoconAddMode.Prepend)
            .AddHocon(Akka.Cluster.Sharding.ClusterSharding.DefaultConfig(), HoconAddMode.Append)
            .AddHocon(Akka.Cluster.Tools.Singleton.ClusterSingleton.DefaultConfig(), HoconAddMode.Append)
            .AddHocon(Akka.DistributedData.DistributedData.DefaultConfig(), HoconAddMode.Append)
            .AddHocon(Akka.Streams.ActorMaterializer.DefaultConfig(), HoconAddMode.Append)
            .AddSetup(new LinkTransport.Dependencies(options, provider.GetRequiredService<LinkLog>()));
    }

    /// <summary>Akka would report a busy port as a page of nested exceptions.</summary>
    private static void CheckPort(IPEndPoint node)
    {
        try
        {
            using var listener = new TcpListener(node);
            listener.Start();
        }
        catch (SocketException error)
        {
            throw new InvalidInputException(
                $"cannot listen for the cluster on {node}: {error.Message}; choose another with --node", error);
        }
    }

    private static string Settings(ClusterOptions options)
    {
        var patience = string.Create(CultureInfo.InvariantCulture, $"{options.Patience.TotalMilliseconds:0}ms");
        return $$"""
            # Akka's limits on its own start assume an idle machine.
            akka.logger-startup-timeout = 60s
            akka.actor.creation-timeout = 60s
            akka.remote.startup-timeout = 60s

            akka.actor {
              serializers.datagrams = "{{typeof(DatagramBatchSerializer).AssemblyQualifiedName}}"
              serialization-bindings {
                "{{typeof(DatagramBatch).AssemblyQualifiedName}}" = datagrams
                "{{typeof(BatchReceipt).AssemblyQualifiedName}}" = datagrams
              }
            }
            akka.remote {
              retry-gate-closed-for = 1s
              handshake-timeout = 30s
              enabled-transports = [akka.remote.links]
              links {
                transport-class = "{{typeof(LinkTransport).AssemblyQualifiedName}}"
                applied-adapters = []
              }
            }
            akka.cluster {
              roles = [{{Role}}]
              min-nr-of-members = {{options.Quorum}}
              allow-weakly-up-members = off
              retry-unsuccessful-join-after = 2s
              gossip-interval = 300ms
              leader-actions-interval = 300ms
              unreachable-nodes-reaper-interval = 300ms
              failure-detector {
                heartbeat-interval = 500ms
                acceptable-heartbeat-pause = {{patience}}

                # Two nodes that joined through a third may still be opening their own link, and the resolver would down both.
                expected-response-after = 30s
              }

              # The minority stops itself after `stable-after`, and the majority waits as long again before it takes over.
              downing-provider-class = "Akka.Cluster.SBR.SplitBrainResolverProvider, Akka.Cluster"
              split-brain-resolver {
                active-strategy = keep-majority
                stable-after = {{patience}}

                # With Akka's 4 s, one late heartbeat while a dead node is being given up would stop every node.
                down-all-when-unstable = 30s
              }

              singleton.hand-over-retry-interval = 250ms
              sharding {
                role = {{Role}}
                state-store-mode = ddata
                distributed-data.durable.keys = []
                retry-interval = 250ms
                rebalance-interval = 2s
                least-shard-allocation-strategy { rebalance-absolute-limit = 16, rebalance-relative-limit = 0.5 }
                buffer-size = 1024

                # A glove that sends straight to its owner never passes through the shard, yet is not idle.
                passivate-idle-entity-after = off
              }
            }
            """;
    }
}
