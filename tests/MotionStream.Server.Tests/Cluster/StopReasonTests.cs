using System.Net;
using Akka.Actor;
using MotionStream.Pipeline.Cluster;

namespace MotionStream.Server.Tests.Cluster;

public sealed class StopReasonTests
{
    private static readonly TimeSpan JoinDeadline = TimeSpan.FromMinutes(2);

    private readonly IPEndPoint _seed = FreePorts.Next();
    private readonly IPEndPoint _other = FreePorts.Next();

    [Theory]
    [InlineData("self-signed", "Warning: Refused SEED, whose certificate differs", "the certificate of SEED differs")]
    [InlineData("unknown to the seed", "Error: The node SEED refused this node's certificate", "SEED refused its certificate")]
    [InlineData("expired", "Error: This node's certificate or its authority has expired", "its authority has expired")]
    public async Task WrongCertificate_IsReportedAtOnceAndAsTheReasonForGivingUp(string fault, string report, string reason)
    {
        using var authority = TestCertificates.Issue("authority");
        using var right = TestCertificates.Issue("node", authority);
        using var wrong = TestCertificates.Issue("stranger", fault == "self-signed" ? null : authority, fault == "expired");
        await using var seed = await TestNode.Start(
            new ClusterOptions(_seed, [_seed]) { Certificate = right, Authority = fault == "expired" ? authority : null });
        await using var stranger = await TestNode.Start(
            new ClusterOptions(_other, [_seed]) { Certificate = wrong, Authority = fault == "self-signed" ? null : authority });

        await stranger.Says(report.Replace("SEED", $"{_seed}"));
        await seed.Says("Warning: Refused 127.0.0.1, whose certificate");
        Assert.False(await stranger.IsReady());
        stranger.Service.Time.Advance(JoinDeadline);

        Assert.Contains(reason.Replace("SEED", $"{_seed}"), await stranger.ReasonForStopping(), StringComparison.Ordinal);
        await seed.BecomesReady();
    }

    [Fact]
    public async Task NodeDownedWhileItReachesTheMajority_SaysThatItWasGivenUp()
    {
        await using var seed = await TestNode.Start(new ClusterOptions(_seed, [_seed]));
        await seed.BecomesReady();
        await using var other = await TestNode.Start(new ClusterOptions(_other, [_seed]));
        await other.BecomesReady();

        MembershipOf(seed).Down(MembershipOf(other).SelfAddress);

        Assert.Contains("the cluster gave it up", await other.ReasonForStopping(), StringComparison.Ordinal);
        Assert.False(await other.IsReady());
        await seed.BecomesReady();
    }

    [Fact]
    public async Task AkkaShutDownForAnotherCause_IsNotCalledAPartition()
    {
        await using var node = await TestNode.Start(new ClusterOptions(_seed, [_seed]));
        await node.BecomesReady();

        await node.Service.Get<ActorSystem>().Terminate().WaitAsync(Eventually.Deadline);

        Assert.EndsWith(
            "Akka has shut down (ActorSystemTerminateReason)", await node.ReasonForStopping(), StringComparison.Ordinal);
        Assert.False(await node.IsReady());
    }

    private static Akka.Cluster.Cluster MembershipOf(TestNode node) => Akka.Cluster.Cluster.Get(node.Service.Get<ActorSystem>());
}
