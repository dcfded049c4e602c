using System.Net;

namespace MotionStream.Pipeline.Cluster.Sharding;

/// <summary>
/// One glove's datagrams that its owner has not yet confirmed. Sharding drops messages while a shard moves, so they stay here
/// and are sent again, always from the oldest; that also keeps them in order. When it is full, the oldest make room.
/// </summary>
internal sealed class Outbox(string gloveId)
{
    // About five seconds of one glove.
    private const int MaximumBytes = 330_000;

    // Even the longest datagrams then stay within Akka's limit of 128,000 bytes a message.
    private const int BatchDatagrams = 80;
    private const int BytesBesideEach = 40;

    private static readonly TimeSpan BatchInterval = TimeSpan.FromMilliseconds(12);
    private static readonly TimeSpan ResendInterval = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan ReassuranceInterval = TimeSpan.FromMilliseconds(700);

    private readonly Queue<(long Index, IPEndPoint Source, TimeSpan ReceivedAt, byte[] Bytes)> _waiting = new();
    private int _bytes;
    private long _sentUpTo = -1;
    private TimeSpan? _sentAt;
    private TimeSpan? _reassuredAt;

    public int Count => _waiting.Count;

    public TimeSpan LastAddedAt { get; private set; }

    private bool AwaitsReceipt => _waiting.TryPeek(out var oldest) && oldest.Index <= _sentUpTo;

    /// <returns>How many older datagrams were dropped for it.</returns>
    public int Add(long index, IPEndPoint source, TimeSpan receivedAt, byte[] bytes)
    {
        _waiting.Enqueue((index, source, receivedAt, bytes));
        _bytes += bytes.Length + BytesBesideEach;
        LastAddedAt = receivedAt;
        var dropped = 0;
        for (; _bytes > MaximumBytes; dropped++)
        {
            RemoveOldest();
        }

        // Having dropped what was under way is no reason to send sooner.
        _sentUpTo = dropped > 0 ? Math.Max(_sentUpTo, _waiting.Peek().Index) : _sentUpTo;
        return dropped;
    }

    /// <summary>
    /// Whether the glove has now waited so long for an owner that it should hear from this node, lest it look for another.
    /// </summary>
    public bool TakeReassurance()
    {
        var isDue = LastAddedAt - _waiting.Peek().ReceivedAt > ReassuranceInterval
            && !(LastAddedAt - _reassuredAt < ReassuranceInterval);
        _reassuredAt = isDue ? LastAddedAt : _reassuredAt;
        return isDue;
    }

    public void Confirm(long index)
    {
        while (_waiting.TryPeek(out var oldest) && oldest.Index <= index)
        {
            RemoveOldest();
        }
    }

    /// <summary>Null when there is nothing to send, or it is too soon.</summary>
    public DatagramBatch? TakeDue(TimeSpan now)
    {
        if (_waiting.Count == 0 || now - _sentAt < (AwaitsReceipt ? ResendInterval : BatchInterval))
        {
            return null;
        }

        var datagrams = _waiting.Take(BatchDatagrams)
            .Select(one => new ForwardedDatagram(one.Index, one.Source, now - one.ReceivedAt, one.Bytes));
        var batch = new DatagramBatch(gloveId, [.. datagrams]);
        (_sentUpTo, _sentAt) = (batch.Datagrams[^1].Index, now);
        return batch;
    }

    private void RemoveOldest() => _bytes -= _waiting.Dequeue().Bytes.Length + BytesBesideEach;
}
