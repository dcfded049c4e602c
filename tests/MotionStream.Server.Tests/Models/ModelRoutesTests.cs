using System.Net;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;
using static MotionStream.Server.Tests.Gloves.SettingsApi;

namespace MotionStream.Server.Tests.Models;

public sealed class ModelRoutesTests
{
    private const string Models = "/api/v1/models";

    [Fact]
    public async Task Upload_ComesBackAsItWasAndItsNameIsNeverAPath()
    {
        await using var service = await TestService.Start();

        var id = await service.Upload(HandModel, "../my \"hand\"");

        var listed = Assert.Single(await service.List(Models));
        Assert.Equal(("../my \"hand\"", 11), (listed.Text("name"), listed.GetProperty("movements").GetArrayLength()));
        Assert.Equal([$"{id}.model"], Files(service));
        using var download = await service.Http.GetAsync($"{Models}/{id}/file");
        Assert.Equal("---my--hand-.model", download.Content.Headers.ContentDisposition?.FileName);
        Assert.Equal(HandModel, await download.Content.ReadAsByteArrayAsync());
    }

    [Fact]
    public async Task BadUploads_AreRefusedAndLeaveNothing()
    {
        await using var service = await TestService.Start();
        var foreign = BytesOf(path => Metronome.File.Save(path, new Metronome.Tune("waltz")));
        using var oversized = new HttpRequestMessage(HttpMethod.Post, $"{Models}?name=big");
        oversized.Content = new ByteArrayContent(new byte[(64 << 20) + 1]);
        oversized.Headers.ExpectContinue = true;
        using var patient = new HttpClient(new SocketsHttpHandler { Expect100ContinueTimeout = Eventually.Deadline });
        patient.BaseAddress = service.Http.BaseAddress;

        Assert.Equal(
            "cut: not a MotionStream model, or cut short",
            await service.SendModel("cut", HandModel[..999]).Problem(HttpStatusCode.BadRequest));
        Assert.Contains("test-metronome", await service.SendModel("foreign", foreign).Problem(HttpStatusCode.BadRequest));
        Assert.Contains("needs a name", await service.SendModel("", foreign).Problem(HttpStatusCode.BadRequest));
        await patient.SendAsync(oversized).Problem(HttpStatusCode.RequestEntityTooLarge);

        Assert.Empty(await service.List(Models));
        Assert.Empty(Files(service));
    }

    [Fact]
    public async Task ModelInUse_IsNotDeleted()
    {
        await using var service = await TestService.Start(customise: Metronome.Register);
        var hand = await service.Upload(HandModel);
        var tune = await service.Upload(BytesOf(path => Metronome.File.Save(path, new Metronome.Tune("waltz"))));
        await service.Configure("left", new { model = hand, analysers = new { metronome = new { mass = 70, model = tune } } });

        foreach (var id in (string[])[hand, tune])
        {
            Assert.Contains("in use on left", await service.Http.DeleteAsync($"{Models}/{id}").Problem(HttpStatusCode.Conflict));
        }

        await service.Configure("left", new { });
        (await service.Http.DeleteAsync($"{Models}/{hand}")).EnsureSuccessStatusCode();
        await service.Http.GetAsync($"{Models}/{hand}").Problem(HttpStatusCode.NotFound);
        Assert.Equal([$"{tune}.model"], Files(service));
    }

    [Fact]
    public async Task ActivationsWhileStreaming_DropNoFrameAndKeepOtherSettings()
    {
        await using var service = await TestService.Start();
        string[] ids = [await service.Upload(HandModel), await service.Upload(HandModel)];
        await service.Configure("left", new { name = "bench" });
        var recording = SimulatedHand.Improvise(30, new PerformanceOptions());

        var sending = service.Send(new SimulatedGlove(FrameSources.Of(recording), new GloveOptions("left")));
        for (var swaps = 0; swaps < 4 || (swaps < 50 && !sending.IsCompleted); swaps++)
        {
            await service.Post($"{Models}/{ids[swaps % 2]}/activation", new { gloves = (string[])["left"] });
        }

        await sending;
        var frames = service.Glove("left").Frames;
        Assert.Equal((recording.Frames.Count, recording.Frames.Count, 0L), (frames.Received, frames.Analysed, frames.Shed));
        Assert.Equal("bench", (await service.Json(SettingsOf("left"))).Text("name"));
    }

    private static IEnumerable<string?> Files(TestService service) =>
        Directory.GetFiles(service.Get<DataFolder>().Models).Select(Path.GetFileName);
}
