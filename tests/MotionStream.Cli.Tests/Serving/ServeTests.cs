using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;
using MotionStream.Testing.Compatibility;

namespace MotionStream.Cli.Tests.Serving;

public sealed class ServeTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task RealRecordingReplayed_GivesTheRightMovementsAndThoseOfMatch()
    {
        var (test, model) = (Repository.DataSet("uhh/j/test.csv"), _folder.PathOf("j.model"));
        await CommandLine.Json("train", Repository.DataSet("uhh/j/train.csv"), "--out", model);
        var matched = await CommandLine.Json("match", test, "--model", model);
        await using var service = await ServiceProcess.Start(_folder.Root, "--model", model);
        Assert.Equal("ready\n", await service.Http.GetStringAsync("/readyz"));

        await CommandLine.Json("replay", test, "--to", service.Udp, "--glove", "left-1", "--speed", "100");

        var live =
            await Eventually.Get(() => service.List("/api/v1/events?glove=left-1"), events => events.Length >= matched.Length);
        Assert.Equal(matched.Select(found => IntervalOf(found).Label), live.Select(found => IntervalOf(found).Label));
        foreach (var field in new[] { "start", "end", "decided", "score" })
        {
            Assert.All(
                matched.Zip(live),
                pair =>
                    Assert.Equal(pair.First.GetProperty(field).GetDouble(), pair.Second.GetProperty(field).GetDouble(), 0.001));
        }

        Assert.InRange(EventScore.Of(RecordingReader.ReadAll(test).Labels, [.. live.Select(IntervalOf)]).F1, 0.9, 1);
    }

    [Fact]
    public async Task Terminated_DrainsAndExitsWithZero()
    {
        await using var service = await ServiceProcess.Start(_folder.Root);
        await CommandLine.Json("simulate", "--to", service.Udp, "--gloves", "2", "--seconds", "1");
        await using var stream = await service.Http.GetStreamAsync("/api/v1/events/stream");

        var result = await service.Terminate();

        Assert.Equal(0, result.ExitCode);
        Assert.DoesNotContain("Exception", result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task FusedText_IsLoggedOnce()
    {
        await using var service = await ServiceProcess.Start(_folder.Root);
        using var socket = new UdpClient();
        var fused = System.Text.Encoding.ASCII.GetBytes(
            string.Concat(Enumerable.Repeat("100,-200,300,-4000,5000,-6000", 16)).Replace("-6000100", "6000-100"));

        for (var sent = 0; sent < 5; sent++)
        {
            await socket.SendAsync(fused, IPEndPoint.Parse(service.Udp));
        }

        await Eventually.Get(
            () => service.Http.GetStringAsync("/metrics"),
            metrics => metrics.Contains("{cause=\"fused_text\"} 5", StringComparison.Ordinal));
        Assert.Single(
            (await service.Terminate()).Errors.Split('\n'),
            line => line.Contains("no comma between sensors", StringComparison.Ordinal));
    }

    [Fact]
    public async Task BusyPorts_GiveOneLine()
    {
        using var udp = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        using var tcp = new TcpListener(IPAddress.Loopback, 0);
        tcp.Start();

        await FailsWith(
            $"cannot listen on UDP {udp.Client.LocalEndPoint}", "--udp", $"{udp.Client.LocalEndPoint}", "--http", "127.0.0.1:0");
        await FailsWith($"cannot listen on HTTP {tcp.LocalEndpoint}", "--udp", "127.0.0.1:0", "--http", $"{tcp.LocalEndpoint}");
    }

    [Theory]
    [InlineData(null, "no such model file")]
    [InlineData("""{"format":"motionstream-movements","version":1,"mod""", "not a MotionStream model")]
    [InlineData("""{"format":"motionstream-movements","version":1,"model":{}}""", "damaged")]
    [InlineData("""{"format":"motionstream-movements","version":99,"model":{}}""", "newer MotionStream")]
    public async Task UnusableModel_GivesOneLine(string? content, string cause)
    {
        if (content is not null)
        {
            await File.WriteAllTextAsync(_folder.PathOf("hand.model"), content);
        }

        await FailsWith(cause, "--model", _folder.PathOf("hand.model"), "--udp", "127.0.0.1:0", "--http", "127.0.0.1:0");
    }

    [Fact]
    public async Task Demo_ShowsWhatWasPerformedBesideWhatWasRecognised()
    {
        var rows = await CommandLine.Json("demo", "--gloves", "3", "--seconds", "6", "--http", "127.0.0.1:0");

        // The demo runs in real time, so on a crowded machine it may shed; what it does recognise must be right.
        var recognised = rows.Where(row => row.GetProperty("recognised").ValueKind == JsonValueKind.String).ToList();
        Assert.Equal(3, rows.Select(row => row.GetProperty("glove").GetString()).Distinct().Count());
        Assert.NotEmpty(recognised);
        Assert.All(
            recognised, row => Assert.Equal(row.GetProperty("performed").GetString(), row.GetProperty("recognised").GetString()));
        new Baseline("demo-json").AssertKeptBy(recognised.SelectMany(row => JsonShape.Of("demo", row)));
    }

    private static LabelledInterval IntervalOf(JsonElement found) =>
        new(
            found.GetProperty("movement").GetString()!, found.GetProperty("start").GetDouble(),
            found.GetProperty("end").GetDouble());

    private async Task FailsWith(string cause, params string[] flags)
    {
        var result = await ExternalProgram.Run("dotnet", [CommandLine.AssemblyPath, "serve", "--data", _folder.Root, .. flags]);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(
            cause, Assert.Single(result.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)), StringComparison.Ordinal);
    }
}
