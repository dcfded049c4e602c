using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json;
using MotionStream.Recognition;
using MotionStream.Recordings;
using MotionStream.Signals.Analysis;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Sending;

namespace MotionStream.Cli.Tests.Cluster;

[Collection(nameof(TestCluster))]
public sealed class SharingTests
{
    [Fact]
    public async Task ThreeNodes_StartQuietlyAndEachShowsTheEventsThatOneNodeGives()
    {
        // No node fails here, and with this patience a busy machine costs no frame when a glove turns to its owner.
        await using var cluster = new TestCluster(withDefaultModel: true, "--cluster-patience", "20");
        await cluster.Start(0, 1, 2);

        Assert.All([0, 1, 2], node => Assert.Empty(cluster[node].Warnings));

        await WarmUp(cluster);
        await using var stream = await cluster[2].Http.GetStreamAsync("/api/v1/events/stream");
        var expected = TestCluster.Hands.Select(
            hand => AnalysisSession.Run(TestCluster.Model, hand).Cast<MovementEvent>().ToList()).ToList();
        var gloves = Enumerable.Range(0, TestCluster.GloveCount).Select(index =>
            new SimulatedGlove(
                FrameSources.Of(TestCluster.Hands[index % 3]), new GloveOptions($"glove-{index}") { FramesPerDatagram = 4 }));

        await UdpSender.SendAsync(cluster.Udp, [.. gloves]).WaitAsync(Eventually.Deadline);

        foreach (var node in new[] { 0, 1, 2 })
        {
            var all = await cluster.GlovesAt(node, glove => IsMeasured(glove.Text("id")) && glove.Text("state") == "ended");
            var seen = Array.FindAll(all, glove => IsMeasured(glove.Text("id")));
            Assert.Equal(cluster.Names.Order(), seen.Select(glove => glove.Text("node")).Distinct().Order());
            Assert.All(
                seen.Select(glove => (Lost: glove.Number("framesLost"), Late: glove.Number("framesLate"))),
                frames => Assert.Equal((0, 0), frames));
            for (var index = 0; index < TestCluster.GloveCount; index++)
            {
                var events = await Eventually.Get(
                    () => cluster[node].List($"/api/v1/events?glove=glove-{index}"),
                    found => found.Length >= expected[index % 3].Count);
                Assert.Equal(
                    expected[index % 3].Select(found => (found.Movement, found.Score)),
                    events.Select(found => (found.Text("movement")!, (int)found.Number("score"))));
                Assert.All(
                    expected[index % 3].Zip(events),
                    pair => Assert.Equal(pair.First.EndSeconds, pair.Second.Number("end"), 2e-4));
            }

            // Once gloves have been told where their owner is, nothing more is forwarded.
            var metrics = await cluster[node].Http.GetStringAsync("/metrics");
            Assert.InRange(
                Metric(metrics, "datagrams_forwarded_total", cluster.Names[node]), 1,
                Metric(metrics, "datagrams_received_total", cluster.Names[node]) * 0.9);
        }

        var streamed = await SseParser.Create(stream).EnumerateAsync()
            .Select(item => JsonElement.Parse(item.Data).Text("glove")).Where(IsMeasured)
            .Take(expected.Sum(events => events.Count) * 10).ToListAsync().AsTask().WaitAsync(Eventually.Deadline);
        Assert.Equal(TestCluster.GloveCount, streamed.Distinct().Count());
    }

    [Fact]
    public async Task ModelsSettingsScoresAndRecordings_ReachALateNodeAndSurviveARestartOfAll()
    {
        await using var cluster = new TestCluster(withDefaultModel: false);
        using var folder = new TemporaryFolder();
        await cluster.Start(0, 1);
        var upload = await cluster[0].Http.PostAsync(
            "/api/v1/models?name=taught", new ByteArrayContent(await File.ReadAllBytesAsync(cluster.ModelPath)));
        var model = (await upload.Content.ReadFromJsonAsync<JsonElement>()).Text("id");
        (await cluster[0].Http.PutAsJsonAsync("/api/v1/gloves/127.0.0.1/settings", new { model, person = "P07" }))
            .EnsureSuccessStatusCode();
        await Eventually.Get(
            () => cluster[1].Http.GetStringAsync("/api/v1/gloves/127.0.0.1/settings"),
            settings => settings.Contains(model!, StringComparison.Ordinal));

        // How a glove is worn is shared too, and a change on another node that leaves it out keeps it.
        const string Pupil = "/api/v1/gloves/pupil/settings";
        var (exercise, refit) = (TestCluster.Model.Movements[0], JsonElement.Parse("""{"8":{"w":0.6,"x":0.8,"y":0,"z":0}}"""));
        (await cluster[0].Http.PutAsJsonAsync(Pupil, new { model, side = "left", exercise, refit })).EnsureSuccessStatusCode();
        await Eventually.Get(() => cluster[1].Http.GetFromJsonAsync<JsonElement>(Pupil), found => found.Text("side") == "left");
        (await cluster[1].Http.PutAsJsonAsync(Pupil, new { model, name = "Bench" })).EnsureSuccessStatusCode();

        // A text glove cannot be redirected. It is recorded on both nodes, of which only one owns it.
        var recordings = await Task.WhenAll(StartRecording(cluster[0]), StartRecording(cluster[1]));
        var glove = new SimulatedGlove(FrameSources.Of(TestCluster.Hands[0]), new GloveOptions("text") { IsText = true });
        await UdpSender.SendAsync(cluster.Udp[1], [glove], new SenderOptions { Speed = 3 }).WaitAsync(Eventually.Deadline);
        await cluster.GlovesAt(0, status => status.Text("state") == "silent", count: 1);
        var expected = AnalysisSession.Run(TestCluster.Model, TestCluster.Hands[0]).Count;
        var scores = await Eventually.Get(
            () => cluster[0].List("/api/v1/people/P07/events"), events => events.Length == expected);
        Assert.All(
            await Task.WhenAll(
                cluster[0].Http.GetAsync("/api/v1/gloves/127.0.0.1/attempt"),
                cluster[1].Http.GetAsync("/api/v1/gloves/127.0.0.1/attempt")),
            answer => answer.EnsureSuccessStatusCode());
        (await cluster[1].Http.PostAsync($"/api/v1/recordings/{recordings[0]}/stop", null)).EnsureSuccessStatusCode();

        await Task.WhenAll(cluster[0].Terminate(), cluster[1].Terminate());
        await cluster.Start(0, 1, 2);

        await Eventually.Get(
            () => cluster[2].Http.GetStringAsync("/api/v1/gloves/127.0.0.1/settings"),
            settings => settings.Contains(model!, StringComparison.Ordinal));
        var pupil =
            await Eventually.Get(
                () => cluster[2].Http.GetFromJsonAsync<JsonElement>(Pupil), found => found.Text("name") == "Bench");
        Assert.Equal(
            ("left", exercise, refit.GetRawText()),
            (pupil.Text("side"), pupil.Text("exercise"), pupil.GetProperty("refit").GetRawText()));
        Assert.Equal(
            await File.ReadAllBytesAsync(cluster.ModelPath),
            await cluster[2].Http.GetByteArrayAsync($"/api/v1/models/{model}/file"));
        await Eventually.Get(() => cluster[2].List("/api/v1/people/P07/events"), events => events.Length == scores.Length);
        Assert.Equal(
            recordings.Order(), (await cluster[2].List("/api/v1/recordings")).Select(recording => recording.Text("id")).Order());
        foreach (var recording in recordings)
        {
            await File.WriteAllBytesAsync(
                folder.PathOf("download.xdf"),
                await cluster[2].Http.GetByteArrayAsync($"/api/v1/recordings/{recording}/download"));
            Assert.InRange(
                RecordingReader.ReadAll(folder.PathOf("download.xdf")).Frames.Count, TestCluster.Hands[0].Frames.Count - 212,
                TestCluster.Hands[0].Frames.Count);
        }

        // While a node is away its recordings are said to be unavailable, and a person erased meanwhile is erased there too.
        var theirs = new ByteArrayContent(await File.ReadAllBytesAsync(folder.PathOf("download.xdf")));
        (await cluster[1].Http.PostAsync("/api/v1/recordings/upload?person=P08", theirs)).EnsureSuccessStatusCode();
        await cluster[1].Terminate();
        await Eventually.Get(
            () => cluster[2].Http.GetAsync($"/api/v1/recordings/{recordings[1]}"),
            answer => answer.StatusCode == HttpStatusCode.ServiceUnavailable);
        Assert.Equal(
            cluster.Names[1],
            (await cluster[2].Http.GetAsync("/api/v1/recordings")).Headers.GetValues("X-Missing-Nodes").Single());
        (await cluster[2].Http.DeleteAsync("/api/v1/people/P07")).EnsureSuccessStatusCode();
        (await cluster[2].Http.DeleteAsync("/api/v1/people/P08")).EnsureSuccessStatusCode();
        await cluster.Start(1);
        foreach (var node in new[] { 0, 1, 2 })
        {
            await Eventually.Get(() => cluster[node].List("/api/v1/people"), people => people.Length == 0);
        }

        Assert.Empty(await cluster[2].List("/api/v1/recordings"));
    }

    [Fact]
    public async Task ClusterBeyondLoopbackWithoutTls_RefusesToStart()
    {
        using var folder = new TemporaryFolder();

        var result = await CommandLine.Run(
            "serve", "--data", folder.Root, "--udp", "127.0.0.1:0", "--node", "192.0.2.1:4053", "--seeds", "192.0.2.1:4053")
            .WaitAsync(Eventually.Deadline);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("mutual TLS", result.Errors, StringComparison.Ordinal);
    }

    /// <summary>
    /// On a busy machine, a node that is still compiling its code may leave its first gloves unanswered for 3 s. They then turn
    /// to another node, and what the first still held comes too late. So other gloves go first.
    /// </summary>
    private static async Task WarmUp(TestCluster cluster)
    {
        const int Count = 9;
        cluster.StartSending(cluster.Udp, TestCluster.EndlessGloves(Count, prefix: "first"));
        await cluster.GlovesAt(0, glove => glove.Number("timeSeconds") > 3, Count);
        await cluster.StopSending();
    }

    private static bool IsMeasured(string? gloveId) => gloveId!.StartsWith("glove-", StringComparison.Ordinal);

    private static async Task<string?> StartRecording(ServiceProcess node) =>
        (await (await node.Http.PostAsJsonAsync(
            "/api/v1/recordings", new { person = "P07" })).Content.ReadFromJsonAsync<JsonElement>()).Text("id");

    private static double Metric(string metrics, string name, string node) =>
        double.Parse(
            metrics.Split('\n')
                .Single(
                    line => line.StartsWith($"motionstream_{name}{{node=\"{node}\"}}", StringComparison.Ordinal)).Split(' ')[1],
            null);
}
