using System.Globalization;
using System.Net;
using System.Net.Sockets;
using MotionStream.Signals;

namespace MotionStream.Server.Settings;

/// <summary>Reads addresses as people write them.</summary>
public static class NetworkAddresses
{
    /// <summary><c>127.0.0.1:8080</c>, <c>[::1]:8080</c> or <c>name:8080</c>.</summary>
    /// <exception cref="InvalidInputException">It has another form, or the name is unknown.</exception>
    public static IPEndPoint ParseEndPoint(string text)
    {
        var colon = text.LastIndexOf(':');
        if (colon <= 0 || !ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port))
        {
            throw new InvalidInputException($"'{text}' is not HOST:PORT, with a port from 0 to 65535");
        }

        var host = text[..colon];
        return new IPEndPoint(IPAddress.TryParse(host, out var address) ? address : Resolve(host), port);
    }

    /// <summary>One address, or a network such as <c>10.0.0.0/24</c>.</summary>
    internal static IPNetwork ParseNetwork(string text) =>
        IPNetwork.TryParse(text, out var network) ? network
        : IPAddress.TryParse(text, out var address) ? new IPNetwork(address, address.GetAddressBytes().Length * 8)
        : throw new InvalidInputException($"'{text}' is not an IP address or a network such as 10.0.0.0/24");

    private static IPAddress Resolve(string host)
    {
        try
        {
            // Gloves speak IPv4, so that is preferred when a name has both.
            return Dns.GetHostAddresses(host).OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork).First();
        }
        catch (Exception error) when (error is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new InvalidInputException($"the host '{host}' is not known", error);
        }
    }
}
