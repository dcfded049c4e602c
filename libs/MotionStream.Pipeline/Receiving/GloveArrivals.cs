using MotionStream.Protocol.Binary;

namespace MotionStream.Pipeline.Receiving;

/// <summary>What the gate remembers of one glove's datagrams. Others only read it, but for the exemption.</summary>
internal sealed class GloveArrivals
{
    private ReplayWindow _seen = new();
    private bool _isOnTurn;

    /// <summary>The highest number that has been let in.</summary>
    public uint NewestNumber => _seen.NewestNumber;

    /// <summary>When the last fresh datagram came.</summary>
    public TimeSpan LastFresh { get; set; }

    /// <summary>Used only in a cluster.</summary>
    public PathSwitch Paths => field ??= new PathSwitch();

    /// <summary>The glove's place in the <see cref="OverloadRota"/>.</summary>
    public double RotaPhase { get; set; }

    /// <summary>It is being recorded, so its datagrams are wanted even if they cannot be analysed.</summary>
    public bool IsExemptFromRota { get; set; }

    /// <summary>Carries on from the last datagram that another node let in.</summary>
    public void Resume(uint bootId, uint newestNumber) => _seen.Add(bootId, newestNumber);

    /// <summary>Marks a checked binary datagram with how new it is, and with the frames that it brings.</summary>
    public void Classify(ReceivedDatagram received, PipelineOptions options)
    {
        var datagram = new Datagram(received.Bytes);
        received.FrameCount = datagram.Kind == DatagramKind.Frames ? new FramesBody(datagram.Body).NewFrameCount : 0;
        received.Novelty = _seen.Add(datagram.BootId, datagram.Number);

        // Nothing but old numbers for this long is a sender that has restarted without drawing a new boot id. Under a lab key
        // it would be a replay.
        if (!received.IsFresh && options.Key is null && received.ReceivedAt - LastFresh > options.SilentAfter)
        {
            _seen = new ReplayWindow();
            received.Novelty = _seen.Add(datagram.BootId, datagram.Number);
        }
    }

    /// <summary>Notes an arrival. False when its frames are to be dropped unread, for the glove's turn in the rota.</summary>
    public bool TryLetIn(ReceivedDatagram received, OverloadRota rota)
    {
        LastFresh = received.IsFresh ? received.ReceivedAt : LastFresh;
        received.FollowsTurn = _isOnTurn;
        _isOnTurn = received.Novelty == Novelty.Newest && !IsExemptFromRota && rota.IsTurnOf(RotaPhase, received.ReceivedAt);
        return !_isOnTurn || received.FrameCount == 0;
    }
}
