using Akka.Actor;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;

namespace MotionStream.Pipeline.Cluster.Sharding;

/// <summary>
/// Passes datagrams on to their gloves' owners. A glove has one batch under way at a time, which bounds every mailbox on the way.
/// </summary>
internal sealed class Forwarder(IActorRef region, GloveServices services) : IForwarder
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Outbox> _outboxes = new(StringComparer.Ordinal);
    private readonly Lock _lock = new();
    private IActorRef _receipts = ActorRefs.Nobody;

    public long Forwarded { get; private set; }

    public long Dropped { get; private set; }

    public void Start(ActorSystem system)
    {
        _receipts = system.ActorOf(Props.Create<Receipts>(this), "forwarder");
        system.Scheduler.Advanced.ScheduleRepeatedly(SweepInterval, SweepInterval, Sweep);
    }

    public Refusal Forward(string gloveId, ReceivedDatagram datagram)
    {
        lock (_lock)
        {
            if (!_outboxes.TryGetValue(gloveId, out var outbox))
            {
                if (_outboxes.Count >= services.Options.MaximumGloves)
                {
                    return Refusal.TooManyGloves;
                }

                _outboxes[gloveId] = outbox = new Outbox(gloveId);
            }

            Dropped += outbox.Add(++Forwarded, datagram.Source.ToEndPoint(), datagram.ReceivedAt, datagram.Bytes.ToArray());
            SendIfDue(outbox);
            if (Datagram.HasMagic(datagram.Bytes) && outbox.TakeReassurance())
            {
                KeepAlive.Answer(gloveId, datagram, services);
            }
        }

        datagram.Dispose();
        return Refusal.None;
    }

    private void Confirm(BatchReceipt receipt)
    {
        lock (_lock)
        {
            if (_outboxes.TryGetValue(receipt.GloveId, out var outbox))
            {
                outbox.Confirm(receipt.Index);
                SendIfDue(outbox);
            }
        }
    }

    /// <summary>Sends what no later datagram or receipt has, and forgets gloves that now send elsewhere.</summary>
    private void Sweep()
    {
        lock (_lock)
        {
            foreach (var (gloveId, outbox) in _outboxes)
            {
                SendIfDue(outbox);
                if (services.Clock.Uptime - outbox.LastAddedAt > (outbox.Count > 0 ? GiveUpAfter : services.Options.SilentAfter))
                {
                    Dropped += outbox.Count;
                    _outboxes.Remove(gloveId);
                }
            }
        }
    }

    private void SendIfDue(Outbox outbox)
    {
        if (outbox.TakeDue(services.Clock.Uptime) is { } batch)
        {
            region.Tell(batch, _receipts);
        }
    }

    private sealed class Receipts : ReceiveActor
    {
        public Receipts(Forwarder forwarder) => Receive<BatchReceipt>(forwarder.Confirm);
    }
}
