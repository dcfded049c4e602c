namespace MotionStream.Protocol.Binary;

/// <summary>How a datagram stands to those that a glove has already sent.</summary>
public enum Novelty
{
    /// <summary>The first of a boot not seen before.</summary>
    NewBoot,
    Newest,
    OutOfOrder,
    Repeated,

    /// <summary>From a boot that a later one has replaced.</summary>
    EarlierBoot,
}

/// <summary>Remembers which of a glove's recent datagrams and boots have been seen.</summary>
public sealed class ReplayWindow
{
    private const int WindowDatagrams = 128;
    private const int RememberedBoots = 32;

    private readonly Queue<uint> _earlierBoots = new();

    // Bit n stands for the datagram n before the newest.
    private UInt128 _seen;

    public uint BootId { get; private set; }

    public uint NewestNumber { get; private set; }

    public Novelty Add(uint bootId, uint number)
    {
        if (_seen == 0 || bootId != BootId)
        {
            return AddBoot(bootId, number);
        }

        var ahead = (int)(number - NewestNumber);
        if (ahead > 0)
        {
            _seen = (ahead < WindowDatagrams ? _seen << ahead : 0) | 1;
            NewestNumber = number;
            return Novelty.Newest;
        }

        // What is too old to remember may have been seen.
        if (ahead <= -WindowDatagrams || ((_seen >> -ahead) & 1) != 0)
        {
            return Novelty.Repeated;
        }

        _seen |= UInt128.One << -ahead;
        return Novelty.OutOfOrder;
    }

    private Novelty AddBoot(uint bootId, uint number)
    {
        if (_earlierBoots.Contains(bootId))
        {
            return Novelty.EarlierBoot;
        }

        if (_seen != 0)
        {
            _earlierBoots.Enqueue(BootId);
        }

        if (_earlierBoots.Count > RememberedBoots)
        {
            _earlierBoots.Dequeue();
        }

        (BootId, NewestNumber, _seen) = (bootId, number, 1);
        return Novelty.NewBoot;
    }
}
