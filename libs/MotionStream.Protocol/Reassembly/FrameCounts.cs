namespace MotionStream.Protocol.Reassembly;

/// <summary>What became of a glove's frames. Every frame that it sent is either received or lost.</summary>
public sealed class FrameCounts
{
    /// <summary>Arrived whole and in time, recovered ones included.</summary>
    public long Received { get; internal set; }

    /// <summary>Not whole when its turn came. The parts of it that did arrive are still used.</summary>
    public long Lost { get; internal set; }

    /// <summary>Taken from a copy in a later datagram.</summary>
    public long Recovered { get; internal set; }

    /// <summary>Arrived after it had been recovered, or given up as lost.</summary>
    public long Late { get; internal set; }

    public long Duplicated { get; internal set; }
}
