using MotionStream.Protocol.Reassembly;

namespace MotionStream.Pipeline.Gloves;

/// <summary>A glove's running counts. They outlive its actor, so a restart loses none.</summary>
internal sealed class GloveCounters
{
    private int _queuedBlocks;
    private long _shed;
    private long _shedUnread;
    private long _lostAtLeast;

    public FrameCounts Reassembly { get; } = new();

    public long Interpolated { get; set; }

    /// <summary>Frames from before a reboot that arrived after it.</summary>
    public long FromEarlierBoots { get; set; }

    public long Analysed { get; set; }

    public int QueuedBlocks => Volatile.Read(ref _queuedBlocks);

    public void AddQueuedBlocks(int change) => Interlocked.Add(ref _queuedBlocks, change);

    public void AddShed(int frames) => Interlocked.Add(ref _shed, frames);

    /// <summary>Frames dropped before reassembly, which will take them for lost although the network delivered them.</summary>
    public void AddShedUnread(int frames)
    {
        Interlocked.Add(ref _shedUnread, frames);
        AddShed(frames);
    }

    public FrameTally Tally()
    {
        var (received, holes) = (Reassembly.Received, Reassembly.Lost);

        // A frame is shed before its hole is found, and a counter must not step back in between.
        var lost = _lostAtLeast = Math.Max(_lostAtLeast, holes - Volatile.Read(ref _shedUnread));
        return new FrameTally(
            received + holes - lost,
            lost,
            Reassembly.Recovered,
            Interpolated,
            Reassembly.Late + FromEarlierBoots,
            Reassembly.Duplicated,
            Volatile.Read(ref _shed),
            Analysed);
    }
}
