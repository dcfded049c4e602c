using System.Buffers.Binary;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Text;
using MotionStream.Pipeline.Cluster;
using MotionStream.Pipeline.Cluster.Peers;

namespace MotionStream.Server.Tests.Cluster;

public sealed class HandshakeTests
{
    private readonly IPEndPoint[] _seeds = [FreePorts.Next(), FreePorts.Next(), FreePorts.Next()];

    [Fact]
    public async Task SeedThatClosesDuringTheHandshake_CostsNoNode_AndTheFirstSeedFoundsNoClusterAlone()
    {
        using var certificate = TestCertificates.Issue("lab");
        using var peer = new TcpListener(_seeds[2]);
        peer.Start();
        await using var first = await TestNode.Start(new ClusterOptions(_seeds[0], _seeds) { Certificate = certificate });

        // Attempts are a second apart, so these outlast the 5 s after which Akka would found a cluster.
        for (var attempt = 0; attempt < 7; attempt++)
        {
            using var connection = await peer.AcceptSocketAsync().WaitAsync(Eventually.Deadline);
            Assert.NotEqual(0, await connection.ReceiveAsync(new byte[4096]).WaitAsync(Eventually.Deadline));
            var resets = attempt % 2 == 1;
            connection.LingerState = new LingerOption(resets, seconds: 0);
        }

        peer.Stop();
        Assert.False(first.IsStopping);
        Assert.False(await first.IsReady());
        Assert.All(first.Service.Get<PeerStreams>().Nodes(), node => Assert.Equal(NodeState.Absent, node.State));
        await first.Says($"No connection to the node {_seeds[2]}");

        await using var second = await TestNode.Start(new ClusterOptions(_seeds[1], _seeds) { Certificate = certificate });
        await Task.WhenAll(first.BecomesReady(), second.BecomesReady());
    }

    [Fact]
    public async Task PeerThatTakesSecondsOverTheHandshake_IsWaitedFor()
    {
        using var certificate = TestCertificates.Issue("lab");
        using var peer = new TcpListener(_seeds[0]);
        peer.Start();
        await using var node = await TestNode.Start(new ClusterOptions(_seeds[1], _seeds) { Certificate = certificate });
        using var deadline = new CancellationTokenSource(Eventually.Deadline);
        using var connection = await peer.AcceptTcpClientAsync(deadline.Token);

        await Task.Delay(TimeSpan.FromSeconds(4));
        await using var tls = new SslStream(connection.GetStream());
        await tls.AuthenticateAsServerAsync(
            new SslServerAuthenticationOptions { ServerCertificate = certificate }, deadline.Token);

        // Akka introduces the node, in the framing of its own transport.
        var length = new byte[sizeof(int)];
        await tls.ReadExactlyAsync(length, deadline.Token);
        var greeting = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
        await tls.ReadExactlyAsync(greeting, deadline.Token);
        Assert.Contains("ssl.tcp", Encoding.ASCII.GetString(greeting), StringComparison.Ordinal);
    }

    [Fact]
    public async Task NodeWithoutTls_IsKeptOutAndCostsNoNode()
    {
        using var certificate = TestCertificates.Issue("lab");
        await using var secured = await TestNode.Start(new ClusterOptions(_seeds[0], [_seeds[0]]) { Certificate = certificate });
        await using var plain = await TestNode.Start(new ClusterOptions(_seeds[1], [_seeds[0]]));

        await secured.Says("Dropped a connection from 127.0.0.1");

        await secured.BecomesReady();
        Assert.Single(secured.Service.Get<PeerStreams>().Nodes());
        Assert.False(await plain.IsReady());
    }
}
