using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Server.Tests.Teaching;
using MotionStream.Signals.Hands;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Gloves;

/// <summary>A glove's side, exercise and re-fit.</summary>
public sealed class WearingTests
{
    private const string Refit = "/api/v1/gloves/left/refit";
    private const string Warnings = "/api/v1/gloves/left/warnings";
    private const string Away = HandMovements.TiltAway;
    private const string Tilt = HandMovements.TiltLeft;

    private static readonly Dictionary<string, object> HalfTurn = new() { ["8"] = new { w = 0, x = 1, y = 0, z = 0 } };

    [Fact]
    public async Task Settings_AreKeptByAPutThatLeavesThemOut_AndOverARestart()
    {
        using var data = new TemporaryFolder();
        string before;
        await using (var first = await TestService.Start(settings => settings with { DataFolder = data.Root }))
        {
            var model = await first.Upload(SettingsApi.HandModel);
            await first.Configure("left", new { model, person = "P1", side = "left", exercise = Tilt, refit = HalfTurn });
            await first.Configure("left", new { model, name = "Bench" });
            before = (await first.Json(SettingsApi.SettingsOf("left"))).GetRawText();
        }

        await using var service = await TestService.Start(settings => settings with { DataFolder = data.Root });

        var kept = await service.Json(SettingsApi.SettingsOf("left"));
        Assert.Equal(before, kept.GetRawText());
        Assert.Equal((null, "left", Tilt), (kept.Text("person"), kept.Text("side"), kept.Text("exercise")));
        Assert.Equal(1, kept.GetProperty("refit").GetProperty("8").Number("x"));
        var patched = await service.Patch("left", new { refit = (object?)null });
        Assert.Equal(("Bench", "left", null), (patched.Text("name"), patched.Text("side"), patched.Text("refit")));
        Assert.Null((await service.Patch("left", new { model = "none" })).Text("exercise"));
    }

    [Fact]
    public async Task BadSettingsAndRefits_AreRefusedWithTheirCause()
    {
        await using var service = await TestService.Start();
        Task<string> RefitRefused(HttpStatusCode status, params string?[] movements) =>
            service.Http.PostAsJsonAsync(Refit, new { movements }).Problem(status);
        Assert.Contains("needs a movement model", await RefitRefused(HttpStatusCode.Conflict, Tilt));
        await service.Configure("left", new { model = await service.Upload(SettingsApi.HandModel) });
        var before = (await service.Json(SettingsApi.SettingsOf("left"))).GetRawText();

        (string Body, string Cause)[] cases =
        [
            ("""{"side":"up"}""", "$.side"), ("""{"sid":"left"}""", "$.sid"), ("null", "not the JSON"), ("[]", "not the JSON"),
            ("""{"exercise":"wave"}""", "exercise must be"), ("""{"refit":{"8":{"w":2}}}""", "unit quaternion"),
            ("""{"refit":{"8":null}}""", "unit quaternion"),
        ];
        foreach (var (body, cause) in cases)
        {
            var request = service.Http.PatchAsJsonAsync(SettingsApi.SettingsOf("left"), JsonElement.Parse(body));
            Assert.Contains(cause, await request.Problem(HttpStatusCode.BadRequest));
        }

        Assert.Contains("1 to 8", await RefitRefused(HttpStatusCode.BadRequest));
        Assert.Contains("'wave'", await RefitRefused(HttpStatusCode.BadRequest, "wave"));
        Assert.Contains("no movement", await RefitRefused(HttpStatusCode.BadRequest, Tilt, null));
        Assert.Contains("No glove", await RefitRefused(HttpStatusCode.NotFound, Tilt));
        Assert.Equal(before, (await service.Json(SettingsApi.SettingsOf("left"))).GetRawText());
    }

    [Fact]
    public async Task LeftHand_IsWarnedOf_AndRecognisedOnceItsSideIsSet()
    {
        string[] script = [.. HandMovements.All, Tilt, HandMovements.TiltRight];
        await using var service = await StartWithModel();
        using var glove = await Performer.Connect(service, Performer.Script(script, side: HandSide.Left));

        await glove.Perform(script.Length - 2);
        Assert.Equal("other_hand", Assert.Single(await service.List(Warnings)).Text("cause"));
        await service.Patch("left", new { side = "left" });
        await glove.Perform(2);

        Assert.Equal(script[^2..], (await MovementsOf(service))[^2..].Select(found => found.Text("movement")));
        Assert.Empty(await service.List(Warnings));
    }

    [Fact]
    public async Task Exercise_FindsAWeakAttemptWithItsRange_AndNoOtherMovement()
    {
        await using var service = await StartWithModel();
        await service.Patch("left", new { exercise = "bend_index" });

        await service.Replay(Performer.Script([Tilt, "bend_index"], reach: 0.3), "left");

        var attempt = Assert.Single(await MovementsOf(service));
        Assert.Equal("bend_index", attempt.Text("movement"));
        Assert.InRange(attempt.Number("range"), 15, 45);
        Assert.Equal(attempt.Number("range"), (await service.Json("/api/v1/gloves/left/attempt")).Number("range"));
        Assert.Equal("bend_index", (await service.Json("/api/v1/lab")).GetProperty("gloves")[0].Text("exercise"));
    }

    [Fact]
    public async Task TurnedSensor_IsWarnedOfUntilARefit_WhichStoresNoTake()
    {
        await using var service = await StartWithModel();
        string[] script = [.. HandMovements.FingerBends, .. HandMovements.FingerBends, "bend_ring", Away, Tilt, "bend_index"];
        using var glove = await Performer.Connect(service, Performer.UpsideDown(Performer.Script(script), sensor: "8"));

        await glove.Perform(5);
        Assert.Equal("turned_sensor", Assert.Single(await service.List(Warnings)).Text("cause"));
        (await service.Http.DeleteAsync(Warnings)).EnsureSuccessStatusCode();
        Assert.Empty(await service.List(Warnings));
        await glove.Perform(5);
        Assert.Equal("A sensor seems turned", (await service.Json("/api/v1/lab")).GetProperty("gloves")[0].Text("trouble"));

        await service.Post(Refit, new { movements = (string[])[Away] });
        await glove.Perform();
        Assert.Contains($"'{Away}'", (await service.CaptureEnded()).Text("error"));
        Assert.Single(await service.List(Warnings));

        await service.Post(Refit, new { movements = (string[])[Away, Tilt] });
        await glove.Perform(2);
        Assert.Null((await service.CaptureEnded()).Text("error"));
        await glove.Perform();

        var refit = (await service.Json(SettingsApi.SettingsOf("left"))).GetProperty("refit");
        Assert.Equal(["8"], refit.EnumerateObject().Select(sensor => sensor.Name));
        Assert.Equal("bend_index", (await MovementsOf(service))[^1].Text("movement"));
        Assert.Empty(await service.List(Warnings));
        Assert.Empty(await service.List(TeachingApi.Takes));
    }

    private static async Task<TestService> StartWithModel()
    {
        var service = await TestService.Start();
        await service.Configure("left", new { model = await service.Upload(SettingsApi.HandModel) });
        return service;
    }

    private static async Task<JsonElement[]> MovementsOf(TestService service) =>
        await service.List("/api/v1/events?glove=left&kind=movement");
}
