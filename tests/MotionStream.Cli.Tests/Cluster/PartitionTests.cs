using System.Text.Json;

namespace MotionStream.Cli.Tests.Cluster;

[Collection(nameof(TestCluster))]
public sealed class PartitionTests : IAsyncLifetime
{
    private const int Stranger = 4;

    private static readonly int[] Healthy = [1, 2, 3];

    // Longer than it takes to miss a node's heartbeats and act on that.
    private static readonly TimeSpan SlowLinkDelay = TimeSpan.FromSeconds(8);

    private readonly TemporaryFolder _folder = new();
    private readonly TestNetwork _network = new();
    private readonly Dictionary<int, ServiceProcess> _nodes = [];

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        foreach (var node in _nodes.Values)
        {
            await node.DisposeAsync();
        }

        await _network.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task StartWithAStrangerAndASlowLink_CostsNoNode_AndANodeCutOffStopsLeavingEachGloveOneOwner()
    {
        await _network.Create(hosts: 5);
        IssueCertificates();

        // Everything starts at once, and the link between two of the nodes opens only long after both have joined.
        await _network.Cut(3, from: [2]);
        await using var gloves = StartGloves();
        await Task.WhenAll(Start(1, "node"), Start(2, "node"), Start(3, "node"), Start(Stranger, "stranger"));
        await Eventually.Get(() => List(1, "nodes"), nodes => nodes.Count(node => node.Text("state") == "up") == 3);
        await Task.Delay(SlowLinkDelay);
        await _network.Mend(3);

        await AllReady(Healthy);
        await Eventually.Get(() => Owned(Healthy), owned => owned.Count == TestCluster.GloveCount);
        await Eventually.Get(() => Owned(3), owned => owned.Count > 0);
        await TheStrangerIsOutAndKnowsWhy();
        Assert.All(Healthy, host => Assert.InRange(_nodes[host].Warnings.Count(IsAboutTheCluster), 0, 10));

        await _network.Cut(3, from: [1, 2, Stranger]);

        // The majority is asked first: a glove that it has by then must no longer be the minority's a moment later.
        await Eventually.Get(
            async () =>
            {
                Assert.Distinct(await Owned(Healthy));
                if ((await List(3, "nodes")).Count(node => node.Text("state") == "unreachable") == 2)
                {
                    Assert.False(await IsReady(3), "The minority is ready.");
                }

                await Task.Delay(200);
                return _nodes[3].HasExited;
            },
            minorityHasStopped => minorityHasStopped);

        var exit = await _nodes[3].Exit();
        Assert.Equal(1, exit.ExitCode);
        Assert.Contains(
            $"cut off from the majority, and could not reach {NameOf(1)}, {NameOf(2)}", exit.Errors, StringComparison.Ordinal);
        Assert.Distinct(await Eventually.Get(() => Owned(1, 2), owned => owned.Count >= TestCluster.GloveCount));
        await AllReady(1, 2);
    }

    private static string NameOf(int host) => $"{TestNetwork.AddressOf(host)}:4053";

    private static string UdpOf(int host) => $"{TestNetwork.AddressOf(host)}:8080";

    private static bool IsAboutTheCluster(string line) => !line.Contains("] Glove ", StringComparison.Ordinal);

    private async Task TheStrangerIsOutAndKnowsWhy()
    {
        await _nodes[Stranger].Says("This node's certificate was not issued by this node's --cluster-authority");
        await _nodes[Stranger].Says($"The node {NameOf(1)} refused this node's certificate");
        await _nodes[1].Says($"Refused {TestNetwork.AddressOf(Stranger)}, whose certificate was not issued");
        Assert.DoesNotContain(await List(1, "nodes"), node => node.Text("name") == NameOf(Stranger));
        Assert.DoesNotContain(await List(Stranger, "nodes"), node => node.Text("state") == "up");
        Assert.False(await IsReady(Stranger));
    }

    private void IssueCertificates()
    {
        using var authority = TestCertificates.Issue("authority");
        using var node = TestCertificates.Issue("node", authority);
        using var stranger = TestCertificates.Issue("stranger");
        authority.Save(_folder.PathOf("authority.pem"));
        node.Save(_folder.PathOf("node.pem"));
        stranger.Save(_folder.PathOf("stranger.pem"));
    }

    private ChildProcess StartGloves() =>
        ExternalProgram.Start(
            "ip",
            [
                .. _network.On(0)[1..], "dotnet", CommandLine.AssemblyPath, "simulate",
                "--to", string.Join(',', Healthy.Select(UdpOf)), "--gloves", $"{TestCluster.GloveCount}",
                "--frames-per-datagram", "4", "--seconds", "600",
            ]);

    private async Task Start(int host, string certificate)
    {
        // The stranger trusts the lab's authority, so only the nodes' check of its own certificate keeps it out.
        var node = await ServiceProcess.StartUnder(
            _network.On(host),
            _folder.PathOf($"node-{host}"),
            "--udp", UdpOf(host),
            "--node", NameOf(host),
            "--seeds", string.Join(',', Healthy.Select(NameOf)),
            "--cluster-certificate", _folder.PathOf($"{certificate}.pem"),
            "--cluster-authority", _folder.PathOf("authority.pem"));
        lock (_nodes)
        {
            _nodes[host] = node;
        }
    }

    private Task<ProgramResult> Get(int host, string route) =>
        _network.Run(
            host, "curl", "--silent", "--fail", "--max-time", "30", "--noproxy", "*", $"{_nodes[host].Http.BaseAddress}{route}");

    private async Task<bool> IsReady(int host) => (await Get(host, "readyz")).ExitCode == 0;

    private async Task AllReady(params int[] hosts) =>
        await Task.WhenAll(hosts.Select(host => Eventually.Get(() => IsReady(host), ready => ready, $"node {host} is ready")));

    /// <summary>Empty when the node has stopped.</summary>
    private async Task<JsonElement[]> List(int host, string route) =>
        await Get(host, $"api/v1/{route}") is { ExitCode: 0 } result
            ? [.. JsonElement.Parse(result.Output).EnumerateArray()]
            : [];

    /// <summary>The streaming gloves that each of these nodes says are its own.</summary>
    private async Task<List<string?>> Owned(params int[] hosts)
    {
        var owned = new List<string?>();
        foreach (var host in hosts)
        {
            var own = (await List(host, "gloves"))
                .Where(glove => glove.Text("node") == NameOf(host) && glove.Text("state") == "streaming");
            owned.AddRange(own.Select(glove => glove.Text("id")));
        }

        return owned;
    }
}
