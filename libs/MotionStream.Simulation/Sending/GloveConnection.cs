using System.Net;
using System.Net.Sockets;
using MotionStream.Protocol.Binary;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Simulation.Sending;

/// <summary>One glove on the wire: its socket, its place in the schedule, and when it last heard from the service.</summary>
internal sealed class GloveConnection
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan SearchInterval = TimeSpan.FromSeconds(1);

    private readonly SourcePorts _ports;
    private readonly Route _route;
    private readonly Action<TimedDatagram> _send;
    private readonly double _phaseSeconds;
    private Socket _socket;
    private int _address;
    private TimeSpan _nextSearch;

    /// <param name="phase">The share of a datagram's period by which this glove lags the schedule.</param>
    public GloveConnection(SimulatedGlove glove, SourcePorts ports, Route route, double phase)
    {
        Glove = glove;
        _ports = ports;
        _route = route;
        _socket = glove.Options.IsText ? ports.Open() : ports.Shared;
        _send = Send;
        _phaseSeconds = phase * glove.Options.FramesPerDatagram / glove.Format.RateHertz;
        _nextSearch = HasKey ? TimeSpan.Zero : Silence;
    }

    public SimulatedGlove Glove { get; }

    public double NextSeconds => Glove.NextSeconds + _phaseSeconds;

    /// <summary>A glove with a key must hear from the service to be believed by it.</summary>
    public bool AwaitsFirstAnswer => HasKey && ExpectsAnswers && Glove.Answers == 0;

    private bool HasKey => Glove.Options.Key is not null;

    private bool ExpectsAnswers => Glove is { IsFinished: false, Options.IsText: false };

    public void Step() => Glove.Advance(Glove.NextSeconds, _send);

    public void SearchIfUnheard(TimeSpan now)
    {
        if (!ExpectsAnswers || now < _nextSearch)
        {
            return;
        }

        var hasMoved = _nextSearch > TimeSpan.Zero && _route.FallBack();
        _nextSearch = now + SearchInterval;
        if (hasMoved || HasKey)
        {
            Glove.Discover();
            Glove.SendWaiting(_send);
        }
    }

    public void Receive(ReadOnlySpan<byte> datagram, SocketAddress source, TimeSpan now, double scheduleSeconds)
    {
        if (!Glove.Receive(datagram, scheduleSeconds - _phaseSeconds))
        {
            return;
        }

        if (new Datagram(datagram).Kind == DatagramKind.Redirect)
        {
            _route.Redirect(source);
        }

        _nextSearch = now + Silence;
        Glove.SendWaiting(_send);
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
            if (previous != _ports.Shared)
            {
                _ports.Close(previous);
            }
        }

        _ports.Send(_socket, datagram.Bytes, _route.Target);
    }
}
