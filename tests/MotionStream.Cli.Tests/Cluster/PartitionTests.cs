using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;

namespace MotionStream.Cli.Tests.Cluster;

[Collection(nameof(TestCluster))]
public sealed class PartitionTests : IAsyncLifetime
{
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
    public async Task NodeCutOff_StopsAndEachGloveEndsWithOneOwner_AndAStrangerNeverJoins()
    {
        await _network.Create(hosts: 5);
        using var authority = Issue("authority", issuer: null);
        Issue("node", authority).Dispose();
        Issue("stranger", issuer: null).Dispose();
        await Task.WhenAll(Start(1, "node"), Start(2, "node"), Start(3, "node"), Start(4, "stranger"));
        await Eventually.Get(() => List(1, "nodes"), nodes => nodes.Count(node => node.Text("state") == "up") == 3);
        var addresses = string.Join(',', new[] { 1, 2, 3 }.Select(host => _nodes[host].Udp));
        using var gloves = ExternalProgram.Start(
            "ip",
            [.. _network.On(0)[1..], "dotnet", CommandLine.AssemblyPath, "simulate", "--to", addresses, "--gloves", "30",
                "--frames-per-datagram", "4", "--seconds", "180"]);
        try
        {
            await Eventually.Get(() => Owned(1, 2, 3), owned => owned.Count == TestCluster.GloveCount);
            Assert.NotEmpty(await Owned(3));

            await _network.Isolate(3);

            // The majority is asked first: a glove that it has by then must no longer be the minority's a moment later.
            while (!_nodes[3].HasExited)
            {
                Assert.Distinct(await Owned(1, 2, 3));
                await Task.Delay(200, TestContext.Current.CancellationToken);
                Assert.False(gloves.HasExited, "The minority has not stopped.");
            }

            var exit = await _nodes[3].Exit();
            Assert.Equal(1, exit.ExitCode);
            Assert.Contains("cut off from the majority", exit.Errors, StringComparison.Ordinal);
            Assert.Distinct(await Eventually.Get(() => Owned(1, 2), owned => owned.Count >= TestCluster.GloveCount));
            Assert.DoesNotContain(await List(1, "nodes"), node => node.Text("name") == NameOf(4));
            Assert.DoesNotContain(await List(4, "nodes"), node => node.Text("state") == "up");
        }
        finally
        {
            gloves.Kill();
        }
    }

    private static string NameOf(int host) => $"{TestNetwork.AddressOf(host)}:4053";

    private async Task Start(int host, string certificate)
    {
        // The stranger trusts the lab's authority, so only the nodes' check of its own certificate keeps it out.
        var node = await ServiceProcess.StartUnder(
            _network.On(host),
            _folder.PathOf($"node-{host}"),
            "--udp", $"{TestNetwork.AddressOf(host)}:8080",
            "--node", NameOf(host),
            "--seeds", $"{NameOf(1)},{NameOf(2)},{NameOf(3)}",
            "--cluster-certificate", _folder.PathOf($"{certificate}.pem"),
            "--cluster-authority", _folder.PathOf("authority.pem"));
        lock (_nodes)
        {
            _nodes[host] = node;
        }
    }

    /// <summary>Empty when the node has stopped.</summary>
    private async Task<JsonElement[]> List(int host, string route)
    {
        var result = await _network.Run(
            host, "curl", "--silent", "--fail", "--noproxy", "*", $"{_nodes[host].Http.BaseAddress}api/v1/{route}");
        return result.ExitCode == 0 ? [.. JsonElement.Parse(result.Output).EnumerateArray()] : [];
    }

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

    private X509Certificate2 Issue(string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true));
        var now = DateTimeOffset.UtcNow;
        var certificate = issuer is null
            ? request.CreateSelfSigned(now.AddDays(-2), now.AddDays(2))
            : request.Create(issuer, now.AddDays(-1), now.AddDays(1), [1]);
        File.WriteAllText(
            _folder.PathOf($"{name}.pem"), $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        return certificate;
    }
}
