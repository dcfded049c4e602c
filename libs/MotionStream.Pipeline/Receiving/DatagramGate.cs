using System.Text;
using Akka.Actor;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Telemetry;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Text;

namespace MotionStream.Pipeline.Receiving;

/// <summary>
/// Decides what becomes of each datagram: refused and counted, or passed to its glove. Nothing that
/// is refused creates a glove or touches one.
/// </summary>
internal sealed class DatagramGate(GloveServices services, IActorRef supervisor)
{
    /// <summary>
    /// Under a lab key, how old the echoed service time may be. A glove must outlive this, to remember what it has seen.
    /// </summary>
    public static readonly TimeSpan FreshFor = TimeSpan.FromSeconds(10);

    // The echoed time may be another node's.
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromSeconds(2);

    // Shared out evenly, so that a flood from one glove cannot fill the others' inboxes. It comes to about 100 MB.
    private const int QueuedDatagramsInAll = 65_536;
    private const int SmallestInbox = 16;

    private readonly PipelineOptions _options = services.Options;
    private readonly TextSources _textSources = new(services.Lab, services.Options);
    private readonly float[] _textValues = new float[TextDatagram.ValueCount];
    private readonly Lock _lock = new();
    private long _glovesAdmitted;
    private IForwarder? _forwarder;
    private ICollection<Glove>? _admitted;

    public void ForwardWith(IForwarder forwarder) => _forwarder = forwarder;

    /// <summary>Takes ownership of a datagram from the socket.</summary>
    public void Take(ReceivedDatagram datagram) => Take(datagram, admitted: null);

    /// <summary>Takes ownership of a datagram whose glove this node owns.</summary>
    /// <param name="admitted">Receives the glove, if the datagram brings it into the lab.</param>
    public void TakeForwarded(ReceivedDatagram datagram, ICollection<Glove> admitted) => Take(datagram, admitted);

    private void Take(ReceivedDatagram datagram, ICollection<Glove>? admitted)
    {
        using var turn = _lock.EnterScope();
        (_admitted, datagram.IsForwarded) = (admitted, admitted is not null);
        Settle(datagram, Datagram.HasMagic(datagram.Bytes) ? TakeBinary(datagram) : TakeText(datagram));
    }

    private void Settle(ReceivedDatagram datagram, Refusal refusal)
    {
        if (refusal != Refusal.None)
        {
            services.Telemetry.Refusals.Add(refusal, datagram.Source);
            datagram.Dispose();
        }
    }

    private Refusal TakeText(ReceivedDatagram received)
    {
        var refusal = TextDatagram.Decode(received.Bytes, _textValues);
        if (refusal != Refusal.None)
        {
            return refusal;
        }

        // Even on its owner, since text has no counter by which to put it behind what is still being forwarded.
        var mustForward = _forwarder is not null && !received.IsForwarded;
        var glove = mustForward ? null : _textSources.Find(received.Source);
        if (glove is null)
        {
            if (!_textSources.IsListed(received.Source))
            {
                return Refusal.UnlistedAddress;
            }

            if (mustForward)
            {
                return _forwarder!.Forward(received.Source.ToEndPoint().Address.ToString(), received);
            }

            var id = _textSources.IdFor(received);
            glove = services.Lab.Find(id) ?? Admit(id, WireFormat.Text);
            if (glove?.WireFormat != WireFormat.Text)
            {
                return glove is null ? Refusal.TooManyGloves : Refusal.Malformed;
            }

            _textSources.Bind(received.Source, glove);
        }

        (received.Novelty, received.FrameCount) = (Novelty.Newest, 1);
        return TryPost(glove, received) ? Refusal.None : TakeText(received);
    }

    private Refusal TakeBinary(ReceivedDatagram received)
    {
        var refusal = Datagram.Check(received.Bytes, _options.Key);
        if (refusal != Refusal.None)
        {
            return refusal;
        }

        var datagram = new Datagram(received.Bytes);
        Span<char> id = stackalloc char[datagram.GloveId.Length];
        Ascii.ToUtf16(datagram.GloveId, id, out _);
        if (datagram.Kind >= DatagramKind.KeepAlive)
        {
            return Refusal.Foreign;
        }

        if (datagram.Kind == DatagramKind.Discovery)
        {
            KeepAlive.Answer(id.ToString(), received, services);
            received.Dispose();
            return Refusal.None;
        }

        if (_options.Key is not null && !EchoesRecentTime(datagram, received.ReceivedAt))
        {
            return Refusal.Replayed;
        }

        return services.Lab.Find(id) is { } glove ? PostBinary(glove, received) : TakeFirstBinary(id.ToString(), received);
    }

    private Refusal TakeFirstBinary(string id, ReceivedDatagram received)
    {
        if (_forwarder is not null && !received.IsForwarded)
        {
            return _forwarder.Forward(id, received);
        }

        var datagram = new Datagram(received.Bytes);
        if (datagram.Kind == DatagramKind.End)
        {
            received.Dispose();
            return Refusal.None;
        }

        if (services.Lab.Count < _options.MaximumGloves && datagram.Kind == DatagramKind.Frames
            && DeviceDescription.Read(datagram) is null)
        {
            return Refusal.Malformed;
        }

        return Admit(id, WireFormat.Binary) is { } glove ? PostBinary(glove, received) : Refusal.TooManyGloves;
    }

    private Refusal PostBinary(Glove glove, ReceivedDatagram received)
    {
        if (glove.WireFormat != WireFormat.Binary)
        {
            return Refusal.Malformed;
        }

        if (_forwarder is null)
        {
            return PostInOrder(glove, received);
        }

        var arrivals = glove.Arrivals;
        var isHeld = arrivals.Paths.TryHold(received, new Datagram(received.Bytes).Number, arrivals.NewestNumber);
        var refusal = isHeld ? Refusal.None : PostInOrder(glove, received);
        while (arrivals.Paths.Release(arrivals.NewestNumber, services.Clock.Uptime, _options.Cluster!.Patience) is { } held)
        {
            Settle(held, PostInOrder(glove, held));
        }

        return refusal;
    }

    private Refusal PostInOrder(Glove glove, ReceivedDatagram received)
    {
        glove.Arrivals.Classify(received, _options);
        if (!received.IsFresh && _options.Key is not null)
        {
            return Refusal.Replayed;
        }

        if (_forwarder is not null)
        {
            glove.Arrivals.Paths.LastForwardedAt = received.IsForwarded ? services.Clock.Uptime : null;
        }

        return TryPost(glove, received) ? Refusal.None : TakeBinary(received);
    }

    private bool EchoesRecentTime(Datagram datagram, TimeSpan uptime) =>
        datagram.ServiceTimeMicroseconds >= services.Clock.ToUnixMicroseconds(TimeSpan.Zero)
        && datagram.ServiceTimeMicroseconds >= services.Clock.ToUnixMicroseconds(uptime - FreshFor)
        && datagram.ServiceTimeMicroseconds <= services.Clock.ToUnixMicroseconds(uptime + ClockTolerance);

    private Glove? Admit(string id, WireFormat wireFormat)
    {
        var glove = services.Lab.Admit(id, wireFormat);
        if (glove is not null)
        {
            glove.Arrivals.LastFresh = services.Clock.Uptime;
            glove.Arrivals.RotaPhase = OverloadRota.PhaseOf(_glovesAdmitted++);
            _admitted?.Add(glove);
            services.Logger.GloveJoined(id, wireFormat);
            supervisor.Tell(new LabSupervisor.Start(glove));
        }

        return glove;
    }

    /// <summary>False when the glove retired a moment ago; taking the datagram again then finds it gone.</summary>
    private bool TryPost(Glove glove, ReceivedDatagram received)
    {
        if (!glove.Arrivals.TryLetIn(received, services.Rota))
        {
            glove.Counters.AddShedUnread(received.FrameCount);
            received.Dispose();
            return true;
        }

        var capacity = Math.Max(SmallestInbox, QueuedDatagramsInAll / Math.Max(4, services.Lab.Count));
        var isPosted = glove.Inbox.TryPost(received, capacity, out var dropped);
        if (dropped is not null)
        {
            glove.Counters.AddShedUnread(dropped.IsFresh ? dropped.FrameCount : 0);
            dropped.Dispose();
        }

        return isPosted;
    }
}
