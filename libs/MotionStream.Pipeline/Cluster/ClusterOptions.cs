using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace MotionStream.Pipeline.Cluster;

/// <param name="Node">This node's address for the others. It is also its name.</param>
/// <param name="Seeds">The same list on every node. A cluster forms around the first, once more than half are there.</param>
public sealed record ClusterOptions(IPEndPoint Node, IReadOnlyList<IPEndPoint> Seeds)
{
    /// <summary>With its private key. Nodes then speak TLS, and each checks the other.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>The root that issued the other nodes' certificates. Without it, they must be this node's own.</summary>
    public X509Certificate2? Authority { get; init; }

    /// <summary>How long a node may be unheard before it is suspected. Its gloves move after about three times this.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(2.5);

    /// <summary>The number of nodes that is more than half of the seeds.</summary>
    internal int Quorum => (Seeds.Count / 2) + 1;

    internal string AkkaAddressOf(string node) =>
        $"{(Certificate is null ? "akka.tcp" : "akka.ssl.tcp")}://{PipelineHosting.SystemName}@{node}";
}
