using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Text;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Faults;

namespace MotionStream.Simulation.Gloves;

/// <summary>
/// A glove and its faulty network: frames in, timed datagrams out. It has no clock or socket; whoever drives it says what
/// time it is, in true seconds since its first frame.
/// </summary>
public sealed class SimulatedGlove
{
    private const int EndRepeats = 3;

    // A pause in a recording stays a break, without keeping the glove silent for its whole length.
    private const double LongestStepSeconds = 1.5 * StreamFormat.BreakSeconds;

    private readonly IFrameSource _source;
    private readonly SensorInjector _sensors;
    private readonly FaultyLink _link;
    private readonly double _clockSpeed;
    private DeliveryLedger _ledger;
    private GloveBoot? _boot;
    private bool _isSpared;
    private int _address;

    private double _nowSeconds;
    private double _nextFrameSeconds;

    // What the glove's clock reads is the source's time less this.
    private double _bootSourceSeconds;

    /// <exception cref="InvalidInputException">An option breaks a limit, or does not suit the source.</exception>
    public SimulatedGlove(IFrameSource source, GloveOptions options)
    {
        options.Faults.Validate();
        if (options.IsText && !TextDatagram.CanCarry(source.Format.Layout))
        {
            throw new InvalidInputException("the text format carries only 16 sensors with six axes each");
        }

        Options = options;
        _source = source;
        _sensors = new SensorInjector(source.Format, options.Faults, Tally);
        _link = new FaultyLink(options.Faults, Tally);
        _ledger = new DeliveryLedger(Tally);
        _clockSpeed = 1 + (options.Faults.DriftPartsPerMillion / 1e6);
        _boot = options.IsText ? null : new GloveBoot(options, source.Format, Transmit);
        _nextFrameSeconds = source.MoveNext() ? 0 : double.PositiveInfinity;
    }

    public GloveOptions Options { get; }

    public StreamFormat Format => _source.Format;

    public FaultTally Tally { get; } = new();

    /// <summary>The datagrams from the service that were obeyed.</summary>
    public long Answers { get; private set; }

    /// <summary>When it next has something to do; infinite once it has finished.</summary>
    public double NextSeconds => Math.Min(_nextFrameSeconds, _link.NextSeconds);

    public bool IsFinished => double.IsPositiveInfinity(NextSeconds);

    private bool HasFrames => double.IsFinite(_nextFrameSeconds);

    /// <summary>Does everything that is due by this time, which may be infinite.</summary>
    public void Advance(double seconds, Action<TimedDatagram> deliver)
    {
        while (!IsFinished && NextSeconds <= seconds)
        {
            _nowSeconds = Math.Max(_nowSeconds, NextSeconds);
            if (_link.NextSeconds <= _nextFrameSeconds)
            {
                _link.DeliverNext(deliver);
            }
            else
            {
                TakeFrame();
            }
        }
    }

    /// <summary>Delivers what is waiting to leave, such as a reply, without moving time on.</summary>
    internal void SendWaiting(Action<TimedDatagram> deliver)
    {
        while (_link.NextSeconds <= _nowSeconds)
        {
            _link.DeliverNext(deliver);
        }
    }

    /// <summary>Takes a datagram from the service, and queues any reply.</summary>
    /// <returns>False when it was ignored.</returns>
    public bool Receive(ReadOnlySpan<byte> datagram, double seconds)
    {
        if (_boot is null || !HasFrames)
        {
            return false;
        }

        var secondsToFrame = _nextFrameSeconds - Math.Min(Math.Max(seconds, _nowSeconds), _nextFrameSeconds);
        var deviceSeconds = _source.Current.TimeSeconds - _bootSourceSeconds - (secondsToFrame * _clockSpeed);
        if (!_boot.Obey(datagram, (long)(deviceSeconds * 1e6), out var sensorsToRestart))
        {
            return false;
        }

        _sensors.Restart(sensorsToRestart, _nowSeconds);
        Answers++;
        return true;
    }

    /// <summary>Asks the service for a keep-alive.</summary>
    internal void Discover()
    {
        if (HasFrames)
        {
            _boot?.Encoder.Discover();
        }
    }

    /// <summary>Makes no more frames, and ends the stream cleanly.</summary>
    public void Stop()
    {
        if (!HasFrames)
        {
            return;
        }

        _nextFrameSeconds = double.PositiveInfinity;
        _boot?.Encoder.Flush();
        _link.ReleaseHeld(_nowSeconds);
        for (var repeat = 0; repeat < EndRepeats; repeat++)
        {
            _boot?.Encoder.End();
        }
    }

    private void TakeFrame()
    {
        var faults = Options.Faults;
        if (faults.NewAddressEverySeconds > 0 && _nowSeconds >= (_address + 1) * faults.NewAddressEverySeconds)
        {
            Tally.AddressChanges = ++_address;
        }

        if (faults.RebootEverySeconds > 0 && _nowSeconds >= (Tally.Reboots + 1) * faults.RebootEverySeconds)
        {
            Reboot();
        }
        else
        {
            SendFrame();
            ReadNextFrame();
        }
    }

    private void SendFrame()
    {
        var frame = _sensors.Apply(_source.Current, _nowSeconds);
        if (_boot is null)
        {
            Span<byte> text = stackalloc byte[TextDatagram.MaximumEncodedBytes];
            Transmit(text[..TextDatagram.Encode(frame, text)]);
        }
        else
        {
            _boot.Encoder.Add(new Frame(frame.TimeSeconds - _bootSourceSeconds, frame.Values, frame.States));
        }
    }

    private void ReadNextFrame()
    {
        var previousSeconds = _source.Current.TimeSeconds;
        if (_source.MoveNext())
        {
            _nextFrameSeconds += Math.Clamp(_source.Current.TimeSeconds - previousSeconds, 0, LongestStepSeconds) / _clockSpeed;
        }
        else
        {
            Stop();
        }
    }

    private void Reboot()
    {
        // Nothing follows a boot's last frame to tell of its loss, so it is spared and the service's counts can be exact.
        _link.ReleaseHeld(_nowSeconds);
        _isSpared = true;
        SendFrame();
        _boot?.Encoder.Flush();
        _isSpared = false;

        Tally.Reboots++;
        while (_nextFrameSeconds < _nowSeconds + FaultPlan.RebootSeconds)
        {
            ReadNextFrame();
        }

        if (HasFrames && _boot is { } previous)
        {
            _bootSourceSeconds = _source.Current.TimeSeconds;
            _ledger = new DeliveryLedger(Tally);
            _boot = new GloveBoot(Options, Format, Transmit);

            // Stands in for the discovery that a real glove makes while it starts.
            _boot.Encoder.ServiceTimeMicroseconds = previous.Encoder.ServiceTimeMicroseconds;
        }
    }

    private void Transmit(ReadOnlySpan<byte> bytes)
    {
        var datagram = new TimedDatagram(bytes, _nowSeconds, _address);
        if (_boot is not null && new Datagram(bytes).Kind != DatagramKind.Frames)
        {
            _link.SendSpared(datagram);
        }
        else if (_isSpared)
        {
            _link.SendSpared(datagram);
            _ledger.Record(bytes, Fate.Delivered);
        }
        else
        {
            _ledger.Record(bytes, _link.Send(datagram));
        }
    }
}
