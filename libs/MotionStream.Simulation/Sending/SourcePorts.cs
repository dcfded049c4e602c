using System.Net;
using System.Net.Sockets;
using MotionStream.Protocol.Binary;

namespace MotionStream.Simulation.Sending;

/// <summary>The sockets that gloves send from, and on which they hear the service.</summary>
internal sealed class SourcePorts(AddressFamily family, bool isLoopback) : IDisposable
{
    private readonly SocketAddress _from = new(family);
    private readonly List<Socket> _open = [];
    private readonly List<Socket> _readable = [];
    private readonly byte[] _buffer = new byte[Datagram.MaximumBytes];

    /// <summary>Binary gloves are known by their ids, so one socket serves all that stay at their first address.</summary>
    public Socket Shared => field ??= Open();

    public long Sent { get; private set; }

    public long FailedSends { get; private set; }

    public string? LastFailure { get; private set; }

    public Socket Open()
    {
        var isVersion6 = family == AddressFamily.InterNetworkV6;
        var local = isLoopback
            ? isVersion6 ? IPAddress.IPv6Loopback : IPAddress.Loopback
            : isVersion6 ? IPAddress.IPv6Any : IPAddress.Any;
        var socket = new Socket(family, SocketType.Dgram, ProtocolType.Udp);
        _open.Add(socket);
        socket.Bind(new IPEndPoint(local, 0));
        return socket;
    }

    public void Close(Socket socket)
    {
        _open.Remove(socket);
        socket.Dispose();
    }

    public void Send(Socket socket, ReadOnlySpan<byte> datagram, SocketAddress target)
    {
        try
        {
            socket.SendTo(datagram, SocketFlags.None, target);
            Sent++;
        }
        catch (SocketException error)
        {
            FailedSends++;
            LastFailure = error.Message;
        }
    }

    /// <summary>
    /// Sleeps until something arrives or the time is up, and hands over one datagram from each socket that has any.
    /// </summary>
    /// <returns>Whether anything arrived.</returns>
    public bool Listen(TimeSpan patience, Action<ReadOnlySpan<byte>, SocketAddress> receive)
    {
        _readable.Clear();
        _readable.AddRange(_open);

        // The system waits in whole milliseconds and rounds down, which would turn a short wait into a spin.
        Socket.Select(_readable, null, null, TimeSpan.FromMilliseconds(Math.Ceiling(patience.TotalMilliseconds)));
        foreach (var socket in _readable)
        {
            receive(Read(socket), _from);
        }

        return _readable.Count > 0;
    }

    public void Dispose() => _open.ForEach(socket => socket.Dispose());

    private ReadOnlySpan<byte> Read(Socket socket)
    {
        try
        {
            return _buffer.AsSpan(0, socket.ReceiveFrom(_buffer, SocketFlags.None, _from));
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // Windows reports here that nobody was listening; and the glove may just have moved to another port.
            return default;
        }
    }
}
