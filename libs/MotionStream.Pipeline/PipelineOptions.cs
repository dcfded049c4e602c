using System.Net;
using MotionStream.Pipeline.Cluster;
using MotionStream.Protocol.Binary;

namespace MotionStream.Pipeline;

public sealed record PipelineOptions
{
    public IPEndPoint Udp { get; init; } = new(IPAddress.Any, 8080);

    /// <summary>Further gloves are refused until one retires.</summary>
    public int MaximumGloves { get; init; } = 1024;

    /// <summary>After this long without a datagram a glove is silent, and whatever it left open is decided.</summary>
    public TimeSpan SilentAfter { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>After this long without a datagram a glove's actors are stopped. Its events are kept.</summary>
    public TimeSpan RetireAfter { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Under lasting overload, frames that cannot be analysed within this time of their receipt are shed.</summary>
    public TimeSpan LatencyBudget { get; init; } = TimeSpan.FromMilliseconds(20);

    /// <summary>Text gloves do not say their rate.</summary>
    public double TextRateHertz { get; init; } = 212;

    /// <summary>
    /// When set, binary datagrams must be tagged and fresh, and text is taken only from <see cref="TextNetworks"/>.
    /// </summary>
    public LabKey? Key { get; init; }

    public IReadOnlyList<IPNetwork> TextNetworks { get; init; } = [];

    /// <summary>Null for a service that stands alone.</summary>
    public ClusterOptions? Cluster { get; init; }
}
