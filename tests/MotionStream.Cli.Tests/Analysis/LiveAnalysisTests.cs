using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Recordings;
using MotionStream.Simulation.Walking;

namespace MotionStream.Cli.Tests.Analysis;

public sealed class LiveAnalysisTests
{
    [Fact]
    public async Task WalkSentOverUdp_GivesTheEventsOfAnalyze()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("feet.csv");
        CsvRecordingWriter.Save(path, new SimulatedFeet { RateHertz = 100, StridesEach = 5 }.Record());
        await using var service = await ServiceProcess.Start(folder.Root);
        var analysers = new { gait = new { }, power = new { mass = 70 }, onset = new { } };
        (await service.Http.PutAsJsonAsync("/api/v1/gloves/feet/settings", new { analysers })).EnsureSuccessStatusCode();

        await CommandLine.Json("replay", path, "--to", service.Udp, "--glove", "feet", "--speed", "10");

        foreach (var (kind, command) in new[] { ("stride", "gait"), ("step", "power --mass 70"), ("onset", "onset") })
        {
            JsonElement[] OfKind(JsonElement[] lines) =>
                Array.FindAll(lines, line => line.TryGetProperty("kind", out var it) && it.ValueEquals(kind));
            var expected = OfKind(await CommandLine.Json(["analyze", .. command.Split(' '), path]));
            var live = await Eventually.Get(
                async () => OfKind(await service.List("/api/v1/events?glove=feet")), it => it.Length >= expected.Length);
            Assert.InRange(expected.Length, 5, 20);
            Assert.Equal(expected.Select(line => line.GetRawText()), live.Select(line => line.GetRawText()));
        }
    }
}
