using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Server.Teaching;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Live;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Simulation.Hand;
using static MotionStream.Server.Tests.Teaching.TeachingApi;

namespace MotionStream.Server.Tests.Teaching;

public sealed class TeachingTests
{
    private const string FalseAlarms = "/api/v1/gloves/left/false-alarms";
    private const string Index = "bend_index";
    private const string Tilt = HandMovements.TiltLeft;

    [Fact]
    public async Task TakesByMotion_TrainAModelThatNamesTheOddOneAndItsTeacher()
    {
        await using var service = await TestService.Start();
        using var glove = await Performer.Connect(
            service, Performer.Script([Index, Index, Index, Index, Tilt, Tilt, Tilt, Tilt, Index]));
        await service.Configure("left", new { person = "T-1" });

        await service.Record(glove, "point", 5);
        await service.Record(glove, "roll", 3);
        var first = await service.Train(new { name = "first" });
        var odd = Assert.Single(first.GetProperty("report").GetProperty("oddTakes").EnumerateArray());
        Assert.Equal(5, odd.Number("take"));
        Assert.Contains("like 'roll'", odd.Text("reason"));

        (await service.Http.DeleteAsync($"{Takes}/5")).EnsureSuccessStatusCode();
        var second = await service.Train(new { name = "second" });
        await service.Post($"/api/v1/models/{second.Text("id")}/activation", new { gloves = (string[])["left"] });
        await glove.Perform();

        var separations = second.GetProperty("report").GetProperty("movements").EnumerateArray();
        Assert.Equal(
            [("point", 4, "roll", true), ("roll", 3, "point", true)],
            separations.Select(each =>
                (each.Text("movement"), each.Number("takes"), each.Text("rival"), each.Flag("isDistinct"))));
        Assert.Equal("point", Assert.Single(await service.Events("left")).Text("movement"));
        var erasure = await (await service.Http.DeleteAsync("/api/v1/people/T-1")).Content.ReadFromJsonAsync<JsonElement>();
        Assert.Equal((7, 2), (erasure.Number("takes"), erasure.GetProperty("models").GetArrayLength()));
    }

    [Fact]
    public async Task Countdown_RecordsFixedTakesAndShowsWhatWasLost()
    {
        await using var service = await TestService.Start();
        var lossy = new Simulation.Gloves.GloveOptions("left") { Faults = new() { Loss = 0.2 } };
        using var glove = await Performer.Connect(service, SimulatedHand.Aimless(8, new PerformanceOptions()), lossy);

        await service.Post(
            Capture, new { label = (string?)null, trigger = "countdown", takes = 2, seconds = 2, countdownSeconds = 1 });
        await glove.PlayUntil(1);
        Assert.Equal("countdown", (await service.Json(Capture)).Text("phase"));
        await glove.PlayUntil(2);
        Assert.Equal("recording", (await service.Json(Capture)).Text("phase"));
        await service.Http.PostAsJsonAsync(Capture, new { label = "another" }).Problem(HttpStatusCode.Conflict);
        await glove.PlayUntil(7.5);
        await service.CaptureEnded();

        var takes = await service.List(Takes);
        Assert.Equal(
            [(null, 2), (null, 2)],
            takes.Select(take => (take.Text("label"), Math.Round(take.Number("end") - take.Number("start"), 1))));
        var signal = await service.Json($"{Takes}/1/signal");
        Assert.InRange(signal.GetProperty("rows").GetArrayLength(), 32, 64);
        Assert.InRange(signal.Number("missingShare"), 0.1, 0.3);
    }

    [Fact]
    public async Task HeldPosture_IsRecordedOnlyOnceTheHandIsSteady()
    {
        await using var service = await TestService.Start();
        var script = Performer.Script([Index]);
        using var glove = await Performer.Connect(service, script);

        await service.Post(Capture, new { label = "flat", trigger = "hold", seconds = 1.5, countdownSeconds = 1.5 });
        await glove.PlayUntil(script.Labels[0].EndSeconds + 2.3);
        await service.CaptureEnded();

        Assert.InRange(Assert.Single(await service.List(Takes)).Number("start") - script.Labels[0].EndSeconds, -0.2, 0.6);
    }

    [Fact]
    public async Task StoppedOrAbandonedCapture_KeepsItsWholeTakesAndRecordsNoMore()
    {
        await using var service = await TestService.Start(
            settings => settings with { Pipeline = settings.Pipeline with { RetireAfter = TimeSpan.FromHours(1) } });
        using var glove = await Performer.Connect(service, Performer.Script([Index, Index]));

        await service.Post(Capture, new { label = "point", takes = 5 });
        await glove.Perform();
        (await service.Http.DeleteAsync(Capture)).EnsureSuccessStatusCode();
        var stopped = await service.Json(Capture);
        Assert.Equal((false, 1, null), (stopped.Flag("running"), stopped.Number("taken"), stopped.Text("error")));

        await service.Post(Capture, new { label = "point" });
        service.Time.Advance(Captures.AbandonedAfter);
        Assert.StartsWith("No take came", (await service.CaptureEnded()).Text("error"));
        await glove.Perform();
        Assert.Single(await service.List(Takes));
    }

    [Fact]
    public async Task FalseAlarm_LeavesTheScoresAndIsNotRecognisedAfterTraining()
    {
        await using var service = await TestService.Start();
        var halfHearted = Performer.Script([Index, Index], error: new BendError(Signals.Layouts.Finger.Index, -0.3));
        using (var teacher = await Performer.Connect(service, Performer.Script([Index, Index, Index, Index])))
        {
            await service.Record(teacher, "point", 4);
        }

        await service.Configure(
            "left", new { person = "L-1", model = (await service.Train(new { name = "lenient" })).Text("id") });
        await using var watching = await LiveReader.Open(service, "gloves/left/live");
        await service.Replay(halfHearted, "left");
        var alarms = await service.Events("left");
        Assert.Equal(2, alarms.Length);
        await Eventually.Get(() => service.List("/api/v1/people/L-1/events"), stored => stored.Length == 2);

        foreach (var alarm in alarms)
        {
            await service.Post(FalseAlarms, new { start = alarm.Number("start"), end = alarm.Number("end") });
        }

        Assert.Empty(await service.List("/api/v1/people/L-1/scores"));
        var strict = await service.Train(new { name = "strict" });
        Assert.InRange(strict.GetProperty("report").Number("otherMotionSeconds"), 2, 8);
        await service.Configure("other", new { model = strict.Text("id") });
        await service.Replay(halfHearted, "other");
        Assert.Empty(await service.Events("other"));
    }

    [Fact]
    public async Task BadRequests_AreRefusedWithTheirCause()
    {
        await using var service = await TestService.Start();
        using var glove = await Performer.Connect(service, Performer.Script([Index]));
        (string Route, object Body, HttpStatusCode Status, string Cause)[] cases =
        [
            ("/api/v1/gloves/absent/capture", new { label = "point" }, HttpStatusCode.NotFound, "No glove"),
            (Capture, new { takes = 1 }, HttpStatusCode.BadRequest, "not the JSON"),
            (Capture, new { label = " " }, HttpStatusCode.BadRequest, "blank"),
            (Capture, new { label = new string('x', 101) }, HttpStatusCode.BadRequest, "at most 100"),
            (Capture, new { label = "point", takes = 51 }, HttpStatusCode.BadRequest, "1 to 50"),
            (Capture, new { label = "point", seconds = 1e9 }, HttpStatusCode.BadRequest, "0.5 to 20"),
            (FalseAlarms, new { start = 0.1, end = 0.3 }, HttpStatusCode.Conflict, "not held"),
            (FalseAlarms, new { start = 2, end = 1 }, HttpStatusCode.BadRequest, "later than start"),
            (Training, new { name = "" }, HttpStatusCode.BadRequest, "needs a name"),
            (Training, new { name = "empty" }, HttpStatusCode.BadRequest, "nothing to learn"),
            (Training, new { name = "typo", movements = (string[])["pont"] }, HttpStatusCode.BadRequest, "'pont'"),
        ];

        foreach (var (route, body, status, cause) in cases)
        {
            Assert.Contains(cause, await service.Http.PostAsJsonAsync(route, body).Problem(status));
        }

        await service.Http.GetAsync($"{Takes}/1/signal").Problem(HttpStatusCode.NotFound);
        Assert.Equal("idle", (await service.Json(Training)).Text("state"));
    }

    [Fact]
    public async Task DamagedTake_FailsTrainingAndLeavesNoModel()
    {
        await using var service = await TestService.Start();
        using var glove = await Performer.Connect(service, Performer.Script([Index]));
        await service.Record(glove, "point", 1);
        File.Delete(service.Get<Server.Catalogue.DataFolder>().TakePath(1));

        await service.Post(Training, new { name = "doomed" });

        var training = await Eventually.Get(() => service.Json(Training), status => status.Text("state") != "running");
        Assert.Equal("failed", training.Text("state"));
        Assert.Contains("1.xdf", training.Text("error"));
        Assert.Empty(await service.List("/api/v1/models"));
    }
}
