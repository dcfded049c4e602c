using System.Net;
using System.Net.Http.Json;
using System.Text;
using MotionStream.Pipeline;
using MotionStream.Recognition;
using MotionStream.Recognition.Training;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Server.Tests.Teaching;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;
using static MotionStream.Server.Tests.Gloves.SettingsApi;

namespace MotionStream.Server.Tests.Gloves;

public sealed class GloveSettingsTests
{
    private static readonly Recording Bend = Performer.Script(["bend_ring"]);

    [Fact]
    public async Task SettingsAndModels_SurviveARestart()
    {
        using var data = new TemporaryFolder();
        string before;
        await using (var first = await Start(data))
        {
            var tune = await first.Upload(BytesOf(path => Metronome.File.Save(path, new Metronome.Tune("waltz"))));
            var metronome = new { mass = 70.5, side = "left", sensor = "7", model = tune };
            var model = await first.Upload(HandModel);
            await first.Configure("left", new { name = " Стенд <1> ", person = "P-7", model, analysers = new { metronome } });
            before = await first.Http.GetStringAsync(SettingsOf("left"));
        }

        await using var service = await Start(data);
        await service.Replay(Bend, "left");

        Assert.Equal(before, await service.Http.GetStringAsync(SettingsOf("left")));
        Assert.Equal("Стенд <1>", (await service.Json(SettingsOf("left"))).Text("name"));
        Assert.Equal(new Metronome(70.5, "left", "7", new Metronome.Tune("waltz")), SetupOf(service, "left").Analysers[1]);
        Assert.Equal("bend_ring", Assert.Single(await service.Events("left")).Text("movement"));
    }

    [Fact]
    public async Task ModelDamagedWhileStopped_TroublesOnlyItsGlove()
    {
        using var data = new TemporaryFolder();
        await using (var first = await Start(data))
        {
            await first.Configure("left", new { model = await first.Upload(HandModel, "grasps") });
        }

        await File.WriteAllTextAsync(Directory.GetFiles(data.PathOf("models")).Single(), "{");
        await using var service = await Start(data);
        await service.Replay(Bend, "left");

        Assert.Equal("grasps: not a MotionStream model, or cut short", service.Glove("left").Reason);
        await service.Configure("left", new { });
        await Eventually.True(() => service.Glove("left").Reason is null);
    }

    [Fact]
    public async Task DefaultModel_ServesGlovesWithoutTheirOwnAndMustBeReadable()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("hand.model");
        var refusal = await Assert.ThrowsAsync<InvalidInputException>(
            () => TestService.Start(settings => settings with { ModelPath = path }));
        Assert.Equal($"{path}: no such model file", refusal.Message);

        await File.WriteAllBytesAsync(path, HandModel);
        await using var service = await TestService.Start(settings => settings with { ModelPath = path });
        await service.Configure("foot", new { model = "none" });
        await service.Replay(Bend, "left");
        await service.Replay(Bend, "foot");

        Assert.Single(await service.Events("left"));
        Assert.Empty(await service.Events("foot"));
    }

    [Fact]
    public async Task UnrelatedChange_KeepsEachAnalysersState()
    {
        await using var service = await TestService.Start(customise: Metronome.Register);
        var (model, analysers) = (await service.Upload(HandModel), new { metronome = new { mass = 70 } });
        await service.Configure("left", new { model, analysers });
        using var glove = await Performer.Connect(service, Bend);

        await glove.PlayUntil(Bend.Labels[0].StartSeconds + 0.8);
        await service.Configure("left", new { name = "renamed", model, analysers });
        await glove.Perform();

        Assert.Single(await service.Events("left"));
        var tick = service.Lab.Events.Latest("left").Select(latest => latest.Event).OfType<Metronome.Tick>().Single();
        Assert.Equal(service.Glove("left").FramesReceived, tick.Frames);
    }

    [Fact]
    public async Task UnusedSensors_AreSwitchedOffOnlyWhenAskedAndNothingElseNeedsThem()
    {
        var takes = SimulatedHand.Takes(["bend_index", "bend_thumb"], [1], 2);
        foreach (var frames in takes.Select(take => take.Recording.Frames))
        {
            Enumerable.Range(0, frames.Count).ToList().ForEach(index => frames.StatesAt(index)[^6..].Fill(SampleState.Missing));
        }

        var model = MovementTrainer.Train(new TrainingSet(takes), new TrainingOptions { Quick = true }).Model;
        Assert.Contains("16", model.UnusedSensors);
        await using var service = await TestService.Start(customise: Metronome.Register);
        var id = await service.Upload(BytesOf(model.Save));

        await service.Configure("asked", new { model = id, switchOffUnusedSensors = true });
        await service.Configure("not-asked", new { model = id });
        await service.Configure(
            "shared", new { model = id, switchOffUnusedSensors = true, analysers = new { metronome = new { mass = 70 } } });

        Assert.Equal(model.UnusedSensors, SetupOf(service, "asked").SensorsToSwitchOff);
        Assert.Empty(SetupOf(service, "not-asked").SensorsToSwitchOff);
        Assert.Empty(SetupOf(service, "shared").SensorsToSwitchOff);
        Assert.Same(
            Assert.IsType<AdaptiveModel>(SetupOf(service, "asked").Analysers[0]), SetupOf(service, "shared").Analysers[0]);
    }

    [Fact]
    public async Task BadSettings_AreRefusedAndChangeNothing()
    {
        await using var service = await TestService.Start(customise: Metronome.Register);
        await service.Configure("left", new { name = "kept" });
        var movements = await service.Upload(HandModel);
        (string Json, string Cause)[] cases =
        [
            ("""{"nmae":"x"}""", "$.nmae"),
            ("""{"name":"two\nlines"}""", "one line"),
            ("""{"model":"../../catalogue.db"}""", "stored movement model"),
            ("""{"analysers":null}""", "$.analysers"),
            ("""{"analysers":{"juggling":{}}}""", "no analyser 'juggling'"),
            ("""{"analysers":{"metronome":null}}""", "mass must be a number from 10 to 400 kg"),
            ("""{"analysers":{"metronome":{"mass":1e999}}}""", "mass must be"),
            ("""{"analysers":{"metronome":{"mass":70,"weight":70}}}""", "no option 'weight'"),
            ("""{"analysers":{"metronome":{"mass":70,"side":"up"}}}""", "one of left, right"),
            ("""{"analysers":{"metronome":{"mass":70,"model":"ID"}}}""".Replace("ID", movements), "stored test-metronome model"),
        ];

        foreach (var (json, cause) in cases)
        {
            var request = service.Http.PutAsync(SettingsOf("left"), new StringContent(json, Encoding.UTF8, "application/json"));
            Assert.Contains(cause, await request.Problem(HttpStatusCode.BadRequest));
        }

        await service.Http.PutAsJsonAsync(SettingsOf("a b"), new { }).Problem(HttpStatusCode.BadRequest);
        Assert.Equal("kept", (await service.Json(SettingsOf("left"))).Text("name"));
        Assert.Equal(4, (await service.List("/api/v1/analysers")).Single().GetProperty("options").GetArrayLength());
    }

    [Fact]
    public async Task ErasedPersonOrReset_LeavesTheSettings()
    {
        await using var service = await TestService.Start();
        await service.Configure("left", new { name = "bench", person = "P-7" });

        (await service.Http.DeleteAsync("/api/v1/people/P-7")).EnsureSuccessStatusCode();
        var settings = await service.Json(SettingsOf("left"));
        Assert.Equal(("bench", null), (settings.Text("name"), settings.Text("person")));

        (await service.Http.DeleteAsync(SettingsOf("left"))).EnsureSuccessStatusCode();
        Assert.Null((await service.Json(SettingsOf("left"))).Text("name"));
    }

    private static Task<TestService> Start(TemporaryFolder data) =>
        TestService.Start(settings => settings with { DataFolder = data.Root }, Metronome.Register);

    private static GloveSetup SetupOf(TestService service, string gloveId) => service.Get<IGloveSetups>().For(gloveId);
}
