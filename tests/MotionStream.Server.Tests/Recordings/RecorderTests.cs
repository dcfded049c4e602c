using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using MotionStream.Recordings;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Tests.Pipeline;
using MotionStream.Server.Tests.Spotting;
using MotionStream.Signals.Analysis;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Recordings;

public sealed class RecorderTests
{
    [Fact]
    public async Task RecordingOfALossyGlove_GivesTheEventsItGaveLive()
    {
        var model = Trial.Simulated.Model;
        var performance = SimulatedHand.Improvise(20, new PerformanceOptions { Person = 1, Seed = 2 });
        await using var service = await TestService.Start(customise: Setups.Of(model));
        var route = await service.StartRecording(new { gloves = new[] { "live" }, person = "P07" });

        await service.Send(
            new SimulatedGlove(
                FrameSources.Of(performance), new GloveOptions("live") { Faults = new FaultPlan { Loss = 0.05 } }));
        await service.Post($"{route}/stop");
        var recorded = await service.Download(route);
        await service.Replay(recorded, "again");

        string[] live = [.. (await service.Events("live")).Select(found => found.ToString())];
        Assert.True(live.Length >= 4, $"{live.Length} events");
        Assert.Contains(Enumerable.Range(0, recorded.Frames.Count), index => recorded.Frames[index].IsLost);
        Assert.Equal(live, AnalysisSession.Run(model, recorded).Select(found => EventJson.Serialize("live", found)));
        Assert.Equal(live, (await service.Events("again")).Select(found => found.ToString().Replace("\"again\"", "\"live\"")));

        var stored = await Eventually.Get(() => service.List($"{route}/events"), events => events.Length == live.Length);
        Assert.Equal(
            live.Select(found => (double)JsonNode.Parse(found)!["start"]!), stored.Select(found => found.Number("start")));
        Assert.Equal(live.Length, (await service.List("/api/v1/people/P07/scores")).Sum(score => score.Number("repetitions")));
        Assert.Contains(live[0], await service.Http.GetStringAsync($"{route}/download"));
    }

    [Fact]
    public async Task TakeMarked_HoldsExactlyTheFramesBetweenTheMarks()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();
        var datagrams = Wire.Datagrams("left", 300);
        await service.Send(socket, datagrams[..50]);
        var route = await service.StartRecording(new { person = "P07", note = "first\nvisit" });

        await service.Send(socket, datagrams[50..100]);
        await service.Post($"{route}/takes/start", new { label = "=wave" });
        await service.Send(socket, datagrams[100..220]);
        await service.Post($"{route}/takes/end");
        await service.Send(socket, datagrams[220..]);
        var stopped = await service.Post($"{route}/stop");

        Assert.Equal(("finished", "first\nvisit"), (stopped.Text("state"), stopped.Text("note")));
        Assert.Equal(250, stopped.GetProperty("gloves")[0].Number("frames"));
        var take = Assert.Single(await service.List($"{route}/takes"));
        Assert.Equal(100 / 212.0, take.Number("start"), 1e-4);
        Assert.Equal(219 / 212.0, take.Number("end"), 1e-4);

        var store = service.Get<TakeStore>();
        var frames = Assert.Single(store.Load(store.List())).Frames;
        Assert.Equal(120, frames.Count);
        Assert.Equal(Wire.Motion.Frames.ValuesAt(100).ToArray(), frames.ValuesAt(0).ToArray());

        var csv = await service.Download(route, "?format=csv");
        Assert.Equal((250, "=wave"), (csv.Frames.Count, Assert.Single(csv.Labels).Label));
        await service.Http.PostAsJsonAsync($"{route}/takes/start", new { label = "late" }).Problem(HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task SeveralGloves_OnlyThoseAskedForAreRecorded()
    {
        await using var service = await TestService.Start();
        var route = await service.StartRecording(new { gloves = new[] { "a", "b" } });
        Assert.Contains(
            route[^6..], await service.Http.PostAsJsonAsync(RecordingApi.Recordings, new { }).Problem(HttpStatusCode.Conflict));

        using var socket = TestService.NewSocket();
        await service.Send(socket, [.. Wire.Datagrams("a", 30), .. Wire.Datagrams("b", 40), .. Wire.Datagrams("c", 50)]);
        var gloves = (await service.Post($"{route}/stop")).GetProperty("gloves").EnumerateArray();

        Assert.Equal([("a", 30), ("b", 40)], gloves.Select(glove => (glove.Text("id"), glove.Number("frames"))).Order());
        Assert.Equal(40, (await service.Download(route, glove: "b")).Frames.Count);
        Assert.Contains(
            "glove must be one of",
            await service.Http.GetAsync($"{route}/download?format=csv").Problem(HttpStatusCode.BadRequest));
    }

    [Fact]
    public async Task ServiceStops_RecordingClosedWithEveryFrame()
    {
        using var data = new TemporaryFolder();
        string route;
        await using (var first = await TestService.Start(settings => settings with { DataFolder = data.Root }))
        {
            route = await first.StartRecording(new { });
            await first.Replay(Wire.Motion, "left");
        }

        await using var second = await TestService.Start(settings => settings with { DataFolder = data.Root });

        Assert.Equal("finished", (await second.Json(route)).Text("state"));
        Assert.Equal(
            Wire.Motion.Frames.Count,
            RecordingReader.ReadAll(Directory.GetFiles(data.PathOf("recordings")).Single()).Frames.Count);
    }
}
