using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using MotionStream.Signals;

namespace MotionStream.Pipeline.Receiving;

/// <summary>The socket that gloves send to, and that answers them.</summary>
public sealed class UdpPort : IDisposable
{
    // Enough to ride out a stall of some tens of milliseconds at full load. The system may grant less.
    private const int WantedBufferBytes = 8 << 20;

    /// <exception cref="InvalidInputException">The address is in use, or is not this machine's.</exception>
    public UdpPort(PipelineOptions options)
    {
        Socket = new Socket(options.Udp.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            if (options.Udp.Address.Equals(IPAddress.IPv6Any))
            {
                Socket.DualMode = true;
            }

            Socket.Bind(options.Udp);
        }
        catch (SocketException error)
        {
            Socket.Dispose();
            throw new InvalidInputException(
                $"cannot listen on UDP {options.Udp}: {error.Message}; choose another with --udp", error);
        }

        EndPoint = (IPEndPoint)Socket.LocalEndPoint!;
        Pool = ReceivedDatagram.NewPool(EndPoint.AddressFamily);
        EnlargeBuffer();
    }

    /// <summary>With the port that was chosen, when the options asked for port 0.</summary>
    public IPEndPoint EndPoint { get; }

    /// <summary>Read from the socket and passed on or refused.</summary>
    public long DatagramsReceived { get; internal set; }

    internal Socket Socket { get; }

    internal Pool<ReceivedDatagram> Pool { get; }

    /// <summary>Datagrams that the kernel threw away because the socket's buffer was full. Only Linux tells.</summary>
    public long? KernelDrops()
    {
        const int SocketLevel = 1, MemoryInformation = 55, DropsIndex = 8;
        Span<uint> fields = stackalloc uint[DropsIndex + 1];
        var bytes = MemoryMarshal.AsBytes(fields);
        try
        {
            var isKnown = OperatingSystem.IsLinux()
                && Socket.GetRawSocketOption(SocketLevel, MemoryInformation, bytes) == bytes.Length;
            return isKnown ? fields[DropsIndex] : null;
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            return null;
        }
    }

    public void Dispose() => Socket.Dispose();

    /// <summary>Every answer is repeated until it has had its effect, so one that cannot be sent is simply left out.</summary>
    internal void Send(ReadOnlySpan<byte> datagram, SocketAddress address)
    {
        try
        {
            Socket.SendTo(datagram, SocketFlags.None, address);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
        }
    }

    private void EnlargeBuffer()
    {
        // Linux grants what it can; macOS refuses what is too much.
        for (var bytes = WantedBufferBytes; bytes > Socket.ReceiveBufferSize; bytes /= 2)
        {
            try
            {
                Socket.ReceiveBufferSize = bytes;
                return;
            }
            catch (SocketException)
            {
            }
        }
    }
}
