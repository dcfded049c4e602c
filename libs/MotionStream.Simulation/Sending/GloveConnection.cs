using System.Net.Sockets;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Simulation.Sending;

/// <summary>One glove on the wire: its socket, its place in the schedule, and when it last heard from the service.</summary>
internal sealed class GloveConnection
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan DiscoveryInterval = TimeSpan.FromSeconds(0.5);

    private readonly SourcePorts _ports;
    private readonly Socket _shared;
    private readonly Action<TimedDatagram> _send;
    private readonly double _phaseSeconds;
    private Socket _socket;
    private int _address;
    private TimeSpan _nextDiscovery;

    /// <param name="shared">
    /// Binary gloves are known by their ids, so one socket serves all that stay at their first address.
    /// </param>
    /// <param name="phase">The share of a datagram's period by which this glove lags the schedule.</param>
    public GloveConnection(SimulatedGlove glove, SourcePorts ports, Socket shared, double phase)
    {
        Glove = glove;
        _ports = ports;
        _shared = shared;
        _socket = glove.Options.IsText ? ports.Open() : shared;
        _send = Send;
        _phaseSeconds = phase * glove.Options.FramesPerDatagram / glove.Format.RateHertz;
    }

    public SimulatedGlove Glove { get; }

    public double NextSeconds => Glove.NextSeconds + _phaseSeconds;

    public bool AwaitsFirstAnswer => NeedsService && Glove.Answers == 0;

    private bool NeedsService => Glove is { IsFinished: false, Options: { IsText: false, Key: not null } };

    public void Step() => Glove.Advance(Glove.NextSeconds, _send);

    /// <summary>A glove with a key must hear from the service to be believed by it.</summary>
    public void DiscoverIfUnheard(TimeSpan now)
    {
        if (NeedsService && now >= _nextDiscovery)
        {
            _nextDiscovery = now + DiscoveryInterval;
            Glove.Discover();
            Glove.SendWaiting(_send);
        }
    }

    public void Receive(ReadOnlySpan<byte> datagram, TimeSpan now, double scheduleSeconds)
    {
        if (Glove.Receive(datagram, scheduleSeconds - _phaseSeconds))
        {
            _nextDiscovery = now + Silence;
            Glove.SendWaiting(_send);
        }
    }

    public void Stop()
    {
        Glove.Stop();
        Glove.Advance(double.PositiveInfinity, _send);
    }

    private void Send(TimedDatagram datagram)
    {
        if (datagram.Address > _address)
        {
            // Opened first, so that the system cannot hand out the same port again.
            var previous = _socket;
            (_socket, _address) = (_ports.Open(), datagram.Address);
            if (previous != _shared)
            {
                _ports.Close(previous);
            }
        }

        _ports.Send(_socket, datagram.Bytes);
    }
}
