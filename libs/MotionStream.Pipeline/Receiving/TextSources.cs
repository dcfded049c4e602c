using System.Net;
using MotionStream.Pipeline.Gloves;

namespace MotionStream.Pipeline.Receiving;

/// <summary>Tells text gloves apart by where they send from, since they carry no id. Only the gate uses it.</summary>
internal sealed class TextSources(Lab lab, PipelineOptions options)
{
    // A glove takes longer than this to reboot, and a working one is never quiet for so long.
    private static readonly TimeSpan TakeOverAfter = TimeSpan.FromSeconds(1);

    private readonly Dictionary<SocketAddress, Glove> _gloves = [];

    public Glove? Find(SocketAddress source) =>
        _gloves.TryGetValue(source, out var glove) && !glove.Inbox.IsClosed ? glove : null;

    public bool IsListed(SocketAddress source)
    {
        var address = source.ToEndPoint().Address;
        return options.Key is null || options.TextNetworks.Any(network => network.Contains(address));
    }

    /// <summary>
    /// A glove is known by its IP address, and keeps that id when it comes back on a new port. A second port that sends
    /// while the first still does is a second glove.
    /// </summary>
    public string IdFor(ReceivedDatagram datagram)
    {
        var endPoint = datagram.Source.ToEndPoint();
        var address = endPoint.Address.ToString();
        var quietFor = datagram.ReceivedAt - lab.Find(address)?.Arrivals.LastFresh;
        return quietFor < TakeOverAfter ? $"{address}:{endPoint.Port}" : address;
    }

    public void Bind(SocketAddress source, Glove glove)
    {
        foreach (var (address, _) in _gloves.Where(pair => pair.Value == glove || pair.Value.Inbox.IsClosed).ToList())
        {
            _gloves.Remove(address);
        }

        _gloves[source.Copy()] = glove;
        glove.Address = source.ToEndPoint().ToString();
    }
}
