using System.Diagnostics.Metrics;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Pipeline.Cluster.Sharding;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline.Cluster;

internal static class ClusterInstruments
{
    public static void Create(Meter meter, PeerStreams peers, Forwarder forwarder)
    {
        meter.CreateObservableGauge(
            "motionstream.cluster_nodes",
            () => LabInstruments.ByState(peers.Nodes().Select(node => node.State)),
            description: "The seeds and members of the cluster, by their state as this node sees it.");
        meter.CreateObservableCounter(
            "motionstream.datagrams_forwarded", () => forwarder.Forwarded,
            description: "Datagrams passed on to their glove's owner.");
        meter.CreateObservableCounter(
            "motionstream.datagrams_unforwarded",
            () => forwarder.Dropped,
            description: "Of those, the ones given up because no owner took them in time.");
    }
}
