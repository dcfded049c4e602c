using System.Net;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Protocol.Binary;

namespace MotionStream.Pipeline.Links;

/// <summary>Sends to a glove wherever it last sent from, so a new address or port is followed at once.</summary>
internal sealed class GloveReplier(Glove glove, GloveServices services)
{
    private readonly DatagramWriter _writer = new(glove.Id, services.Options.Key);
    private SocketAddress? _address;

    public uint BootId => _writer.BootId;

    public uint NewestNumber => _writer.Number;

    public void Follow(Datagram newest, SocketAddress source)
    {
        (_writer.BootId, _writer.Number) = (newest.BootId, newest.Number);
        if (!source.Equals(_address))
        {
            _address = source.Copy();
            glove.Address = source.ToEndPoint().ToString();
        }
    }

    /// <param name="sensors">The body, for the kinds that have one.</param>
    public void Send(DatagramKind kind, uint? sensors = null)
    {
        if (_address is not null)
        {
            _writer.ServiceTimeMicroseconds = services.Clock.ToUnixMicroseconds(services.Clock.Uptime);
            services.Port.Send(sensors is { } set ? _writer.Write(kind, set) : _writer.Write(kind), _address);
        }
    }
}
