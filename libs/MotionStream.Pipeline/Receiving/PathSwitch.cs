namespace MotionStream.Pipeline.Receiving;

/// <summary>
/// When a glove starts to send straight to its owner, its first direct datagrams overtake the last forwarded ones by more
/// than reassembly waits. They are held here until those have come, or are clearly not coming.
/// </summary>
internal sealed class PathSwitch
{
    private const int MaximumHeld = 1024;

    // Of the cluster's patience. By default that is 1 s, longer than a batch that was lost takes to be sent again.
    private const double ShareOfPatience = 0.4;

    private readonly Queue<(uint Number, ReceivedDatagram Datagram)> _held = new();

    /// <summary>When the latest datagram was let in, provided that it had been forwarded.</summary>
    public TimeSpan? LastForwardedAt { get; set; }

    private bool IsForwarding => LastForwardedAt is not null;

    /// <param name="newest">The highest number let in so far.</param>
    public bool TryHold(ReceivedDatagram datagram, uint number, uint newest)
    {
        var overtakes = IsForwarding && !datagram.IsForwarded && (int)(number - newest) is > 1 and < MaximumHeld;
        if (overtakes || (_held.Count > 0 && !datagram.IsForwarded))
        {
            _held.Enqueue((number, datagram));
            return true;
        }

        return false;
    }

    /// <summary>The next held datagram whose wait is over.</summary>
    public ReceivedDatagram? Release(uint newest, TimeSpan now, TimeSpan clusterPatience)
    {
        var isHopeless =
            !IsForwarding || _held.Count >= MaximumHeld || now - LastForwardedAt > clusterPatience * ShareOfPatience;
        var isOver = _held.TryPeek(out var first) && (isHopeless || (int)(first.Number - newest) <= 1);
        return isOver ? _held.Dequeue().Datagram : null;
    }
}
