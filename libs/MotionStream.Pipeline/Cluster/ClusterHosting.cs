using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Akka.Hosting;
using Akka.Remote.Transport.DotNetty;
using Microsoft.Extensions.DependencyInjection;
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

    public static void AddCluster(this IServiceCollection services, ClusterOptions options)
    {
        if (options.Certificate is null && options.Seeds.Append(options.Node).Any(node => !IPAddress.IsLoopback(node.Address)))
        {
            throw new InvalidInputException(
                "a cluster beyond loopback needs mutual TLS: give every node --cluster-certificate, a PEM file with its key");
        }

        CheckPort(options.Node);
        services.AddSingleton(options);
        services.AddSingleton<PeerStreams>();
        services.AddSingleton<LabMirror>();
        services.AddSingleton<ClusterNode>();
    }

    public static void WithCluster(this AkkaConfigurationBuilder akka, ClusterOptions options)
    {
        akka.WithActorRefProvider(Akka.Actor.ProviderSelection.Cluster.Instance)
            .AddHocon(Settings(options), HoconAddMode.Prepend)
            .AddHocon(Akka.Cluster.Sharding.ClusterSharding.DefaultConfig(), HoconAddMode.Append)
            .AddHocon(Akka.Cluster.Tools.Singleton.ClusterSingleton.DefaultConfig(), HoconAddMode.Append)
            .AddHocon(Akka.DistributedData.DistributedData.DefaultConfig(), HoconAddMode.Append)
            .AddHocon(Akka.Streams.ActorMaterializer.DefaultConfig(), HoconAddMode.Append);
        if (options.Certificate is { } certificate)
        {
            akka.AddSetup(new DotNettySslSetup(
                certificate, suppressValidation: false, requireMutualAuthentication: true,
                (offered, _, _, _, _) => IsTrusted(offered, options)));
        }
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

    private static bool IsTrusted(X509Certificate2? offered, ClusterOptions options)
    {
        if (offered is null || options.Authority is null)
        {
            return offered?.RawDataMemory.Span.SequenceEqual(options.Certificate!.RawDataMemory.Span) == true;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(options.Authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(offered);
    }

    private static string Settings(ClusterOptions options)
    {
        var patience = string.Create(CultureInfo.InvariantCulture, $"{options.Patience.TotalMilliseconds:0}ms");
        return $$"""
            akka.actor {
              serializers.datagrams = "{{typeof(DatagramBatchSerializer).AssemblyQualifiedName}}"
              serialization-bindings {
                "{{typeof(DatagramBatch).AssemblyQualifiedName}}" = datagrams
                "{{typeof(BatchReceipt).AssemblyQualifiedName}}" = datagrams
              }
            }
            akka.remote {
              retry-gate-closed-for = 1s
              dot-netty.tcp {
                hostname = "{{options.Node.Address}}"
                port = {{options.Node.Port}}
                enable-ssl = {{(options.Certificate is null ? "off" : "on")}}
                connection-timeout = 3s

                # Writes are otherwise held for up to 40 ms, and forwarded datagrams are batched already.
                batching.enabled = off
              }
            }
            akka.cluster {
              seed-nodes = [{{string.Join(", ", options.Seeds.Select(seed => $"\"{options.AkkaAddressOf(seed.ToString())}\""))}}]
              roles = [{{Role}}]
              min-nr-of-members = {{(options.Seeds.Count / 2) + 1}}
              allow-weakly-up-members = off
              retry-unsuccessful-join-after = 2s
              gossip-interval = 300ms
              leader-actions-interval = 300ms
              unreachable-nodes-reaper-interval = 300ms
              failure-detector { heartbeat-interval = 500ms, acceptable-heartbeat-pause = {{patience}} }

              # The minority stops itself after `stable-after`, and the majority waits as long again before it takes over.
              downing-provider-class = "Akka.Cluster.SBR.SplitBrainResolverProvider, Akka.Cluster"
              split-brain-resolver { active-strategy = keep-majority, stable-after = {{patience}} }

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
