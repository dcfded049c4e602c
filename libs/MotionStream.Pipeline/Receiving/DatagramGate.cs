using System.Text;
using Akka.Actor;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Telemetry;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Text;

namespace MotionStream.Pipeline.Receiving;

/// <summary>
/// Decides on the listener's thread what becomes of each datagram: refused and counted, or passed to its glove. Nothing that
/// is refused creates a glove or touches one.
/// </summary>
internal sealed class DatagramGate(GloveServices services, IActorRef supervisor)
{
    /// <summary>Under a lab key, how old the echoed service time may be. A glove must outlive this, to remember what it has seen.</summary>
    public static readonly TimeSpan FreshFor = TimeSpan.FromSeconds(10);

    // Shared out evenly, so that a flood from one glove cannot fill the others' inboxes. It comes to about 50 MB.
    private const int QueuedDatagramsInAll = 32_768;
    private const int SmallestInbox = 16;

    private readonly PipelineOptions _options = services.Options;
    private readonly TextSources _textSources = new(services.Lab, services.Options);
    private readonly float[] _textValues = new float[TextDatagram.ValueCount];

    /// <summary>Takes ownership of the datagram.</summary>
    public void Take(ReceivedDatagram datagram)
    {
        var refusal = Datagram.HasMagic(datagram.Bytes) ? TakeBinary(datagram) : TakeText(datagram);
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

        var glove = _textSources.Find(received.Source);
        if (glove is null)
        {
            if (!_textSources.IsListed(received.Source))
            {
                return Refusal.UnlistedAddress;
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
            return AnswerDiscovery(id.ToString(), received);
        }

        if (_options.Key is not null && !EchoesRecentTime(datagram, received.ReceivedAt))
        {
            return Refusal.Replayed;
        }

        return services.Lab.Find(id) is { } glove ? PostBinary(glove, received) : TakeFirstBinary(id.ToString(), received);
    }

    private Refusal TakeFirstBinary(string id, ReceivedDatagram received)
    {
        var datagram = new Datagram(received.Bytes);
        if (datagram.Kind == DatagramKind.End)
        {
            received.Dispose();
            return Refusal.None;
        }

        if (services.Lab.Count < _options.MaximumGloves && datagram.Kind == DatagramKind.Frames && DeviceDescription.Read(datagram) is null)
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

        var datagram = new Datagram(received.Bytes);
        received.FrameCount = datagram.Kind == DatagramKind.Frames ? new FramesBody(datagram.Body).NewFrameCount : 0;
        received.Novelty = glove.Inbox.Seen.Add(datagram.BootId, datagram.Number);
        if (!received.IsFresh && _options.Key is not null)
        {
            return Refusal.Replayed;
        }

        // Nothing but old numbers for this long is a sender that has restarted without drawing a new boot id.
        if (!received.IsFresh && received.ReceivedAt - glove.Inbox.LastFresh > _options.SilentAfter)
        {
            glove.Inbox.Seen = new ReplayWindow();
            received.Novelty = glove.Inbox.Seen.Add(datagram.BootId, datagram.Number);
        }

        return TryPost(glove, received) ? Refusal.None : TakeBinary(received);
    }

    private bool EchoesRecentTime(Datagram datagram, TimeSpan uptime) =>
        datagram.ServiceTimeMicroseconds >= services.Clock.ToUnixMicroseconds(uptime > FreshFor ? uptime - FreshFor : TimeSpan.Zero)
        && datagram.ServiceTimeMicroseconds <= services.Clock.ToUnixMicroseconds(services.Clock.Uptime);

    private Refusal AnswerDiscovery(string id, ReceivedDatagram received)
    {
        var datagram = new Datagram(received.Bytes);
        var writer = new DatagramWriter(id, _options.Key)
        {
            BootId = datagram.BootId,
            Number = datagram.Number,
            ServiceTimeMicroseconds = services.Clock.ToUnixMicroseconds(services.Clock.Uptime),
        };
        services.Port.Send(writer.Write(DatagramKind.KeepAlive), received.Source);
        received.Dispose();
        return Refusal.None;
    }

    private Glove? Admit(string id, WireFormat wireFormat)
    {
        var glove = services.Lab.Admit(id, wireFormat);
        if (glove is not null)
        {
            services.Logger.GloveJoined(id, wireFormat);
            supervisor.Tell(new LabSupervisor.Start(glove));
        }

        return glove;
    }

    /// <summary>False when the glove retired a moment ago; taking the datagram again then finds it gone.</summary>
    private bool TryPost(Glove glove, ReceivedDatagram received)
    {
        glove.Inbox.LastFresh = received.IsFresh ? received.ReceivedAt : glove.Inbox.LastFresh;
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
