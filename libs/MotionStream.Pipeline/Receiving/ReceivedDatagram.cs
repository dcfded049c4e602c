using System.Net;
using System.Net.Sockets;
using MotionStream.Protocol.Binary;

namespace MotionStream.Pipeline.Receiving;

/// <summary>A pooled buffer with one datagram in it. It has one owner at a time, and the last disposes it.</summary>
internal sealed class ReceivedDatagram(Pool<ReceivedDatagram> pool, AddressFamily family) : IDisposable
{
    /// <summary>Longer than any of our datagrams, so that one which is too long shows as such.</summary>
    public const int BufferBytes = Datagram.MaximumBytes + 8;

    public byte[] Buffer { get; } = new byte[BufferBytes];

    public int Length { get; set; }

    public ReadOnlySpan<byte> Bytes => Buffer.AsSpan(0, Length);

    public SocketAddress Source { get; } = new(family);

    /// <summary>The service's uptime.</summary>
    public TimeSpan ReceivedAt { get; set; }

    /// <summary>It came by way of the cluster, not from this node's socket.</summary>
    public bool IsForwarded { get; set; }

    /// <summary>The datagrams before it were dropped at the gate, so there is no use in waiting for them.</summary>
    public bool FollowsTurn { get; set; }

    public Novelty Novelty { get; set; }

    /// <summary>The frames that it brings, copies apart.</summary>
    public int FrameCount { get; set; }

    public bool IsNewest => Novelty is Novelty.NewBoot or Novelty.Newest;

    /// <summary>It shows that the glove is alive, which a repeat does not.</summary>
    public bool IsFresh => IsNewest || Novelty == Novelty.OutOfOrder;

    public static Pool<ReceivedDatagram> NewPool(AddressFamily family) => new(maximumSpare: 4096, pool => new(pool, family));

    public void Dispose() => pool.Return(this);
}
