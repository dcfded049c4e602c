using System.Net;

namespace MotionStream.Pipeline.Receiving;

/// <summary>The frame path keeps addresses in the socket's raw form, which costs no allocation.</summary>
internal static class SocketAddresses
{
    private static readonly IPEndPoint Prototype = new(IPAddress.Any, 0);

    public static SocketAddress Copy(this SocketAddress address)
    {
        var copy = new SocketAddress(address.Family, address.Size);
        address.Buffer[..address.Size].CopyTo(copy.Buffer);
        return copy;
    }

    public static IPEndPoint ToEndPoint(this SocketAddress address)
    {
        var endPoint = (IPEndPoint)Prototype.Create(address);
        return endPoint.Address.IsIPv4MappedToIPv6 ? new IPEndPoint(endPoint.Address.MapToIPv4(), endPoint.Port) : endPoint;
    }
}
