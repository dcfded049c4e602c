using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Cli.Tests.Cluster;

[Collection(nameof(TestCluster))]
public sealed class FailoverTests(ITestOutputHelper output)
{
    private const double RateHertz = 212;

    [Fact]
    public async Task NodeKilled_ItsGlovesAreRecognisedAgainWithNothingTwiceAndTheGapCounted()
    {
        await using var cluster = new TestCluster();
        await cluster.Start(0, 1, 2);
        var gloves = TestCluster.EndlessGloves();
        cluster.StartSending(cluster.Udp, gloves);

        // The oldest node also holds the shards' coordinator, so its death is the slowest to mend.
        await cluster.GlovesAt(0, glove => glove.Number("timeSeconds") > 4);
        var orphans = (await cluster[0].List("/api/v1/gloves")).Where(glove => glove.Text("node") == cluster.Names[0]).ToList();
        await cluster[0].Kill();
        var killedSeconds = gloves[0].Tally.FramesSent / RateHertz;

        await Eventually.Get(
            async () =>
            {
                await Task.Delay(200);
                var later = (await cluster[1].List("/api/v1/events")).Where(found => found.Number("end") > killedSeconds);
                return orphans.Select(orphan => orphan.Text("id")).Except(later.Select(found => found.Text("glove"))).Count();
            },
            unrecognised => unrecognised == 0);
        var gapSeconds = (gloves[0].Tally.FramesSent / RateHertz) - killedSeconds;

        var ended = await Finish(cluster, gloves);
        output.WriteLine($"The last of {orphans.Count} gloves was recognised again after {gapSeconds:0.0} s.");
        Assert.NotEmpty(orphans);
        Assert.InRange(gapSeconds, 0, 15);
        Assert.All(
            ended,
            glove =>
                Assert.Equal(
                    orphans.Exists(orphan => orphan.Text("id") == glove.Text("id")), glove.Number("framesLost") > RateHertz));
    }

    [Fact]
    public async Task RollingRestart_LeavesNoGapOverTwoSecondsAndARecordingWhole()
    {
        await using var cluster = new TestCluster();
        await cluster.Start(0, 1, 2);
        var gloves = TestCluster.EndlessGloves();
        cluster.StartSending(cluster.Udp, gloves);
        await cluster.GlovesAt(0, glove => glove.Number("timeSeconds") > 2);
        var started = await cluster[2].Http.PostAsJsonAsync("/api/v1/recordings", new { });
        var recording = (await started.Content.ReadFromJsonAsync<JsonElement>()).Text("id");

        foreach (var node in new[] { 0, 1, 2 })
        {
            Assert.Equal(0, (await cluster[node].Terminate()).ExitCode);
            await cluster.Start(node);
            await Eventually.Get(
                () => cluster[node].List("/api/v1/gloves"), seen => seen.Any(glove => glove.Text("node") == cluster.Names[node]));
        }

        var ended = await Finish(cluster, gloves);
        var lost = Array.ConvertAll(ended, glove => glove.Number("framesLost"));
        output.WriteLine($"At most {lost.Max()} frames lost by one glove, and {lost.Sum()} in all.");
        Assert.InRange(lost.Max(), 0, 2 * RateHertz);

        // It ran on the last node to be restarted, while the gloves of the other two moved about.
        var recorded = JsonElement.Parse(await cluster[0].Http.GetStringAsync($"/api/v1/recordings/{recording}"))
            .GetProperty("gloves").EnumerateArray().ToList();
        Assert.Equal(TestCluster.GloveCount, recorded.Count);
        Assert.All(
            recorded,
            glove =>
                Assert.Equal((glove.Number("end") - glove.Number("start")) * RateHertz, glove.Number("frames"), 2 * RateHertz));
    }

    [Fact]
    public async Task OthersStoppedInTurn_TheLastNodeStillTakesNewGlovesButIsNotReady()
    {
        await using var cluster = new TestCluster(withDefaultModel: false);
        await cluster.Start(0, 1, 2);
        await cluster[0].Terminate();
        await cluster[1].Terminate();

        cluster.StartSending([cluster.Udp[2]], TestCluster.EndlessGloves(4));
        await cluster.GlovesAt(2, glove => glove.Text("node") == cluster.Names[2], count: 4);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await cluster[2].Http.GetAsync("/readyz")).StatusCode);
    }

    /// <summary>
    /// Stops the gloves, and checks that every frame is accounted for and that no two of a glove's events overlap.
    /// </summary>
    private static async Task<JsonElement[]> Finish(TestCluster cluster, SimulatedGlove[] gloves)
    {
        await cluster.StopSending();
        var ended = await cluster.GlovesAt(1, glove => glove.Text("state") == "ended");
        foreach (var glove in gloves)
        {
            var status = ended.Single(one => one.Text("id") == glove.Options.Id);
            Assert.Equal(glove.Tally.FramesSent, status.Number("framesReceived") + status.Number("framesLost"));

            var events = await cluster[1].List($"/api/v1/events?glove={glove.Options.Id}");
            Assert.NotEmpty(events);
            Assert.All(
                events.Zip(events.Skip(1)),
                pair => Assert.True(pair.Second.Number("start") > pair.First.Number("start") + 0.2, $"{pair}"));
        }

        return ended;
    }
}
