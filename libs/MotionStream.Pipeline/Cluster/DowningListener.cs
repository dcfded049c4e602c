using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;

namespace MotionStream.Pipeline.Cluster;

/// <summary>
/// Tells why this node was downed. It keeps its own list of the members, which Akka has forgotten by the time it shuts down.
/// </summary>
internal sealed class DowningListener : ReceiveActor
{
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly Dictionary<UniqueAddress, Member> _members = [];
    private readonly HashSet<Member> _unreachable = [];
    private bool _isQuarantined;

    public DowningListener()
    {
        Receive<ClusterEvent.MemberRemoved>(removed =>
        {
            // A cluster that has stopped reports every member as removed.
            if (!_cluster.IsTerminated)
            {
                _members.Remove(removed.Member.UniqueAddress);
                _unreachable.Remove(removed.Member);
            }
        });
        Receive<ClusterEvent.IMemberEvent>(changed => { _members[changed.Member.UniqueAddress] = changed.Member; });
        Receive<ClusterEvent.UnreachableMember>(lost => { _unreachable.Add(lost.Member); });
        Receive<ClusterEvent.ReachableMember>(found => { _unreachable.Remove(found.Member); });

        // A node that was given up while it stood still is no longer told anything else.
        Receive<ThisActorSystemQuarantinedEvent>(_ => { _isQuarantined = true; });
        Receive<GetCause>(_ => Sender.Tell(Explain()));
    }

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(ThisActorSystemQuarantinedEvent));
        _cluster.Subscribe(
            Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent));
    }

    private string Explain()
    {
        var lost = string.Join(", ", _unreachable.Order().Select(member => $"{member.Address.Host}:{member.Address.Port}"));
        return _isQuarantined || Majority.IsReachable(_members.Values, _unreachable)
            ? "the cluster gave it up, because it went unheard for too long or links between the nodes failed"
            : $"it was cut off from the majority, and could not reach {lost}";
    }

    internal sealed record GetCause;
}
