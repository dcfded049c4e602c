using MotionStream.Signals;

namespace MotionStream.Simulation.Faults;

/// <summary>What goes wrong with one glove and its network. Times count from the glove's first frame; 0 means never.</summary>
public sealed record FaultPlan
{
    /// <summary>How long a rebooting glove makes no frames.</summary>
    public const double RebootSeconds = 1.5;

    /// <summary>The same seed gives the same faults.</summary>
    public int Seed { get; init; }

    /// <summary>The share of datagrams that are lost.</summary>
    public double Loss { get; init; }

    /// <summary>The mean number of datagrams lost in a row. At 1, each is lost by itself.</summary>
    public double BurstDatagrams { get; init; } = 1;

    /// <summary>Each period ends with <see cref="OutageSeconds"/> in which every datagram is lost.</summary>
    public double OutageEverySeconds { get; init; } = 10;

    public double OutageSeconds { get; init; }

    /// <summary>The share of datagrams that fall one to three places behind.</summary>
    public double Reorder { get; init; }

    /// <summary>The share of datagrams that arrive twice.</summary>
    public double Duplicate { get; init; }

    /// <summary>The share of datagrams in which a bit is flipped.</summary>
    public double Corrupt { get; init; }

    /// <summary>Each datagram is delayed by up to this much, and keeps its place in the queue.</summary>
    public double JitterSeconds { get; init; }

    /// <summary>Datagrams are held and let go together this often, as by a radio that saves power.</summary>
    public double BunchSeconds { get; init; }

    /// <summary>How much faster than true time the glove's clock runs, and its sampling with it.</summary>
    public double DriftPartsPerMillion { get; init; }

    /// <summary>The frame and datagram counters start a second short of their wrap.</summary>
    public bool WrapCounters { get; init; }

    public double RebootEverySeconds { get; init; }

    /// <summary>How often the glove moves to another source address.</summary>
    public double NewAddressEverySeconds { get; init; }

    public IReadOnlyList<SensorFault> Sensors { get; init; } = [];

    internal void Validate()
    {
        Require(new[] { Loss, Reorder, Duplicate, Corrupt }.All(share => share is >= 0 and <= 1), "a share is 0 to 1");
        Require(BurstDatagrams >= 1, "a burst is at least one datagram long");
        Require(OutageSeconds >= 0 && OutageSeconds < OutageEverySeconds, "an outage must be shorter than its period");
        Require(JitterSeconds is >= 0 and <= 10 && BunchSeconds is >= 0 and <= 10, "a delay is 0 to 10 s");
        Require(Math.Abs(DriftPartsPerMillion) <= 100_000, "the drift is at most 100,000 parts per million");
        Require(RebootEverySeconds is 0 or > RebootSeconds, $"reboots must be more than {RebootSeconds} s apart");
        Require(NewAddressEverySeconds is 0 or >= 0.1, "changes of address must be at least 0.1 s apart");
        Require(Sensors.All(fault => fault.FromSeconds < fault.UntilSeconds), "a sensor's fault must end after it starts");
    }

    private static void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidInputException($"simulated faults: {rule}");
        }
    }
}
