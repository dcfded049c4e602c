using Akka.Cluster;

namespace MotionStream.Pipeline.Cluster;

/// <summary>Who has the majority, judged from one node's view of the members.</summary>
internal static class Majority
{
    /// <summary>Whether more than half of the members can be reached, and at least <paramref name="quorum"/> of them.</summary>
    public static bool IsReachable(IEnumerable<Member> members, IEnumerable<Member> unreachable, int quorum = 1)
    {
        // The resolver too leaves out those that have not quite joined or have all but left.
        var voters = members.Where(member => member.Status is not (MemberStatus.Joining or MemberStatus.Exiting)).ToList();
        var reachable = voters.Except(unreachable).Count();
        return reachable >= quorum && 2 * reachable > voters.Count;
    }
}
