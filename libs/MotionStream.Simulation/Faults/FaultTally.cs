namespace MotionStream.Simulation.Faults;

/// <summary>
/// Exactly what was done to one glove's stream. Only datagrams of frames are harmed or counted. Once the glove has finished,
/// a service that missed nothing has received <see cref="FramesDelivered"/>, lost <see cref="FramesLost"/>, and recovered
/// <see cref="FramesRecoverable"/> plus those that it counts as late.
/// </summary>
public sealed class FaultTally
{
    /// <summary>Handed to the network, before any fault.</summary>
    public long DatagramsSent { get; internal set; }

    /// <summary>Lost at random, in a burst or in an outage.</summary>
    public long DatagramsDropped { get; internal set; }

    /// <summary>A service refuses each of these: a binary one for its checksum, text as foreign.</summary>
    public long DatagramsCorrupted { get; internal set; }

    /// <summary>Under a lab key, a service refuses each of these as replayed.</summary>
    public long DatagramsDuplicated { get; internal set; }

    public long DatagramsReordered { get; internal set; }

    public long FramesSent { get; internal set; }

    /// <summary>Every part got through unharmed, first-hand or as a copy.</summary>
    public long FramesDelivered { get; internal set; }

    /// <summary>While the glove is still sending, this includes frames that a copy may yet deliver.</summary>
    public long FramesLost => FramesSent - FramesDelivered;

    /// <summary>Delivered only thanks to a copy.</summary>
    public long FramesRecoverable { get; internal set; }

    /// <summary>The new frames in the duplicated datagrams.</summary>
    public long FramesDuplicated { get; internal set; }

    /// <summary>Readings of one sensor in one frame that vanished, froze, saturated or spiked.</summary>
    public long ReadingsSpoilt { get; internal set; }

    public long SensorsCured { get; internal set; }

    public long Reboots { get; internal set; }

    public long AddressChanges { get; internal set; }
}
