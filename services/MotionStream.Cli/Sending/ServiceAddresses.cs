using System.CommandLine.Parsing;
using System.Net;
using System.Net.Sockets;
using MotionStream.Signals;

namespace MotionStream.Cli.Sending;

/// <summary>The value of <c>--to</c>: one HOST:PORT, or several with commas between them.</summary>
internal sealed class ServiceAddresses(IReadOnlyList<DnsEndPoint> targets)
{
    private const int MostAddresses = 16;

    public static ServiceAddresses? Parse(ArgumentResult result)
    {
        var targets = result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries).Select(ParseOne).ToList();
        if (targets.Count <= MostAddresses && !targets.Contains(null))
        {
            return new ServiceAddresses(targets!);
        }

        result.AddError($"--to takes HOST:PORT, such as 127.0.0.1:8080, or up to {MostAddresses} with commas between them.");
        return null;
    }

    /// <exception cref="InvalidInputException">A host has no address.</exception>
    public Task<IPEndPoint[]> ResolveAsync(CancellationToken cancellation) =>
        Task.WhenAll(targets.Select(target => ResolveAsync(target, cancellation)));

    public override string ToString() => string.Join(", ", targets.Select(target => $"{target.Host}:{target.Port}"));

    private static DnsEndPoint? ParseOne(string text)
    {
        var colon = text.LastIndexOf(':');
        var host = text[..Math.Max(0, colon)];
        var hasPort = ushort.TryParse(text.AsSpan(colon + 1), out var port) && port > 0;
        return hasPort && Uri.CheckHostName(host) != UriHostNameType.Unknown ? new DnsEndPoint(host, port) : null;
    }

    private static async Task<IPEndPoint> ResolveAsync(DnsEndPoint target, CancellationToken cancellation)
    {
        try
        {
            var addresses = IPAddress.TryParse(target.Host, out var literal)
                ? [literal]
                : await Dns.GetHostAddressesAsync(target.Host, cancellation);

            // The service listens on IPv4 unless told otherwise, and prints "any address" where this machine is meant.
            var address = addresses.OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork).First();
            address = address.Equals(IPAddress.Any) ? IPAddress.Loopback : address;
            return new IPEndPoint(address.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback : address, target.Port);
        }
        catch (SocketException error)
        {
            throw new InvalidInputException($"--to {target.Host}: {error.Message}", error);
        }
    }
}
