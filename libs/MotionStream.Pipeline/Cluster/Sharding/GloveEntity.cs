using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster.Sharding;
using MotionStream.Pipeline.Cluster.Mirror;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;

namespace MotionStream.Pipeline.Cluster.Sharding;

/// <summary>
/// A glove's title deed: sharding keeps one alive in the whole cluster, and only it may bring the glove into its node's lab.
/// The glove itself is the same actor and stream as on a single node, and datagrams sent straight here never pass this way.
/// </summary>
internal sealed class GloveEntity : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(5);

    private readonly GloveServices _services;
    private readonly DatagramGate _gate;
    private readonly LabMirror _mirror;

    // More than one only when several text gloves share the address that is this entity's id.
    private readonly List<Glove> _gloves = [];

    // For each node that forwards.
    private readonly Dictionary<IActorRef, long> _takenUpTo = [];

    public GloveEntity(GloveServices services, DatagramGate gate, LabMirror mirror)
    {
        (_services, _gate, _mirror) = (services, gate, mirror);
        Receive<DatagramBatch>(Take);
        Receive<Check>(_ =>
        {
            _gloves.RemoveAll(glove => glove.Inbox.IsClosed);
            if (_gloves.Count == 0)
            {
                Context.Parent.Tell(new Passivate(HandOver.Instance));
            }
        });
        ReceiveAsync<HandOver>(async _ =>
        {
            await Task.WhenAll(_gloves.Select(HandOverAsync));
            Context.Stop(Self);
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartPeriodicTimer(Check.Instance, Check.Instance, CheckInterval);

    /// <summary>However the entity ends, its gloves must not live on without it.</summary>
    protected override void PostStop() => _gloves.ForEach(glove => _ = _services.Lab.ReleaseAsync(glove));

    private void Take(DatagramBatch batch)
    {
        var port = _services.Port;
        var takenUpTo = _takenUpTo.GetValueOrDefault(Sender);
        foreach (var (_, source, age, bytes) in batch.Datagrams.Where(datagram => datagram.Index > takenUpTo))
        {
            var address = port.EndPoint.AddressFamily == AddressFamily.InterNetworkV6
                ? source.Address.MapToIPv6()
                : source.Address.MapToIPv4();
            var datagram = port.Pool.Rent();
            new IPEndPoint(address, source.Port).Serialize().Buffer.CopyTo(datagram.Source.Buffer);
            bytes.CopyTo(datagram.Buffer, 0);
            (datagram.Length, datagram.ReceivedAt) = (bytes.Length, _services.Clock.Uptime - age);
            _gate.TakeForwarded(datagram, _gloves);
        }

        _takenUpTo[Sender] = Math.Max(takenUpTo, batch.Datagrams[^1].Index);
        Sender.Tell(new BatchReceipt(batch.GloveId, _takenUpTo[Sender]));
    }

    private async Task HandOverAsync(Glove glove)
    {
        if (await _services.Lab.ReleaseAsync(glove))
        {
            await _mirror.AnnounceHandOverAsync(glove);
        }
    }

    internal sealed record HandOver
    {
        public static HandOver Instance { get; } = new();
    }

    private sealed record Check
    {
        public static Check Instance { get; } = new();
    }
}
