namespace MotionStream.Simulation.Gloves;

/// <summary>A datagram of a simulated glove, valid only during the call that hands it over.</summary>
public readonly ref struct TimedDatagram(ReadOnlySpan<byte> bytes, double seconds, int address)
{
    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    /// <summary>True time since the glove's first frame.</summary>
    public double Seconds { get; } = seconds;

    /// <summary>Which of the glove's source addresses it comes from, counting from 0.</summary>
    public int Address { get; } = address;
}
