using Akka.Cluster.Sharding;

namespace MotionStream.Pipeline.Cluster.Sharding;

/// <summary>
/// Finds a glove's entity by its id. The number of shards is part of the cluster's protocol: every node must agree.
/// </summary>
internal sealed class GloveMessageExtractor() : HashCodeMessageExtractor(maxNumberOfShards: 128)
{
    public override string? EntityId(object message) => (message as DatagramBatch)?.GloveId;
}
