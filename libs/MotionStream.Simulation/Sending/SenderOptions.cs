namespace MotionStream.Simulation.Sending;

/// <summary>How a <see cref="UdpSender"/> paces its gloves and answers the service.</summary>
public sealed record SenderOptions
{
    /// <summary>Seconds of the gloves' time in each real second. Infinity sends as fast as the other options allow.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>Holds the sender back, also when it is catching up after a stall.</summary>
    public double MaximumDatagramsPerSecond { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Back-pressure: asked on the sending thread before each step, with the number of datagrams put on the wire so far, of
    /// every kind. While it says no, the sender only listens.
    /// </summary>
    public Func<long, bool>? CanSend { get; init; }

    /// <summary>Without this a glove stays with the node that it started at, as a minimal sender would.</summary>
    public bool FollowsRedirects { get; init; } = true;

    /// <summary>How long gloves with a key wait for the service's first answer, without which their frames are refused.</summary>
    public TimeSpan DiscoveryPatience { get; init; } = TimeSpan.FromSeconds(5);
}
