using System.Text.Json;
using Microsoft.Playwright;
using MotionStream.Recordings;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Server.Tests.Teaching;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.WebConsole;

/// <summary>Teaching from real recordings, and handing the glove to a pupil.</summary>
public sealed class LessonBrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task RealRecordings_AreUploadedAndTrained_AndAnotherGivesTheEventsOfMatch()
    {
        static string Real(string name) => Repository.DataSet($"shrec21/train/{name}.csv.gz");
        string[] lessons = [Real("001"), Real("002"), Real("005"), Real("007")];
        var visit = Real("013");
        using var folder = new TemporaryFolder();
        await using var service = await TestService.Start();
        await using var tab = await chromium.Open(new Uri(service.Http.BaseAddress!, "#/teach"));

        await tab.Press("Upload labelled recordings");
        await tab.Field("File").SetInputFilesAsync(lessons);
        await tab.Press("Upload");
        await tab.Shows("between the labels of 4 recordings");
        await tab.Field("Model name").FillAsync("gestures");
        await tab.Press("Train");
        await tab.Shows("False alarms a minute", tab.Card("What to expect"));
        var singleTake = tab.Card("What to expect").GetByRole(AriaRole.Row).Filter(new() { HasText = "circle" }).First;
        Assert.DoesNotContain("Clear", await singleTake.InnerTextAsync());
        await tab.Shows("Record", tab.Card("What to expect").GetByRole(AriaRole.List));

        await tab.Page.GotoAsync(new Uri(service.Http.BaseAddress!, "#/teach/visit").ToString());
        await tab.Press("Activate on this glove");
        await tab.Shows("Active on this glove");
        await service.Replay(RecordingReader.ReadAll(visit), "visit");
        await CommandLineTool.Json(["train", .. lessons, "--out", folder.PathOf("model")]);
        var matched = await CommandLineTool.Json("match", visit, "--model", folder.PathOf("model"));

        static (string?, double, double, double, double) Essence(JsonElement found) =>
            (found.Text("movement"), found.Number("start"), found.Number("end"), found.Number("decided"), found.Number("score"));
        Assert.NotEmpty(matched);
        Assert.Equal(matched.Select(Essence), (await service.List("/api/v1/events?glove=visit&kind=movement")).Select(Essence));
        await tab.Shows(matched[^1].Text("movement")!, tab.Card("Try it"));
        Assert.Equal(
            matched.TakeLast(5).Reverse().Select(found => found.Text("movement")),
            await tab.Card("Try it").Locator("td strong").AllTextContentsAsync());
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Pupil_IsWarnedOfATurnedSensor_Refits_AndPractisesAnExerciseThatEndsWithThePage()
    {
        await using var service = await TestService.Start();
        await service.Configure("left", new { model = await service.Upload(SettingsApi.HandModel) });
        string[] script = [.. HandMovements.FingerBends, HandMovements.TiltRight, HandMovements.TiltTowards, "bend_index"];
        using var glove = await Performer.Connect(service, Performer.UpsideDown(Performer.Script(script), sensor: "8"));
        await using var tab = await chromium.Open(new Uri(service.Http.BaseAddress!, "#/practise/left"));
        await using var second = await chromium.Open(new Uri(service.Http.BaseAddress!, "#/glove/left"));
        Task ExerciseIs(string? movement) =>
            Eventually.Get(() => service.Json(SettingsApi.SettingsOf("left")), settings => settings.Text("exercise") == movement);

        await glove.Perform(5);
        await second.Shows("seems to be worn turned");
        await tab.Press("Re-fit");
        await tab.Press("Start");
        await tab.Shows("tilt_right · take 1 of 2");
        await glove.Perform(2);
        await second.Shows("Turned back: sensor 8 by");
        await tab.Page.GetByText("seems to be worn turned").WaitForAsync(new() { State = WaitForSelectorState.Detached });

        await tab.Field("Practise").SelectOptionAsync("bend_index");
        await second.Shows("set to the exercise bend_index");
        await glove.Perform();
        await tab.Shows("% of the teacher’s range");
        await tab.Visit("Lab");
        await ExerciseIs(null);

        await tab.Visit("Practise");
        await tab.Field("Practise").SelectOptionAsync("bend_ring");
        await ExerciseIs("bend_ring");
        await tab.Page.ReloadAsync();
        await ExerciseIs(null);

        await service.Patch("left", new { exercise = "bend_thumb" });
        await tab.Shows("bend_thumb", tab.Card("Score"));
        await second.Press("End exercise");
        await tab.Shows("Ready", tab.Card("Score"));
        Assert.Empty(tab.Errors.Concat(second.Errors));
    }

    [Fact]
    public async Task OtherMotion_IsAskedForAndRecorded()
    {
        await using var service = await TestService.Start();
        using var glove = await Performer.Connect(service, SimulatedHand.Aimless(62, new PerformanceOptions()));
        await using var tab = await chromium.Open(new Uri(service.Http.BaseAddress!, "#/teach/left"));

        await tab.Shows("None given yet");
        await tab.Field("Hand").SelectOptionAsync("Left");
        await Eventually.Get(() => service.Json(SettingsApi.SettingsOf("left")), settings => settings.Text("side") == "left");
        await tab.Press("Record a minute");
        await tab.Shows("Other motion · take 1 of 4");
        await glove.PlayUntil(61.5);

        await tab.Shows("1:00 given");
        Assert.All(
            await service.List(TeachingApi.Takes), take => Assert.Equal((null, "left"), (take.Text("label"), take.Text("side"))));
        Assert.Empty(tab.Errors);
    }
}
