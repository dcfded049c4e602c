using System.Net;
using MotionStream.Recordings;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Teaching;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Teaching;

/// <summary>What training is given.</summary>
public sealed class ExampleTests : IDisposable
{
    private const string Index = "bend_index";
    private const string Tilt = HandMovements.TiltLeft;

    private readonly TemporaryFolder _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task UploadsInAnyOrder_GiveTheFileThatTrainWrites()
    {
        await using var service = await TestService.Start();
        var folder = Directory.CreateDirectory(_files.PathOf("lessons")).FullName;
        var other = Save("other.csv", SimulatedHand.Aimless(6, new()));
        await service.UploadFile(Save("lessons/10.csv", Lesson(1, Index, Tilt, Index)));
        await service.UploadFile(other, "otherMotion=true");
        await service.UploadFile(Save("lessons/2.csv", Lesson(2, Tilt, Index, Tilt)));

        var model = await service.Train(new { name = "same", quick = true });
        await CommandLineTool.Json("train", folder, "--negative", other, "--quick", "--out", _files.PathOf("model"));

        Assert.Equal(
            await File.ReadAllBytesAsync(_files.PathOf("model")),
            await service.Http.GetByteArrayAsync($"/api/v1/models/{model.Text("id")}/file"));
        Assert.InRange(model.GetProperty("report").Number("otherMotionSeconds"), 12, 40);
    }

    [Fact]
    public async Task DiscardedTakeIsCutOut_AndAMovementThatIsNotChosenIsOtherMotion()
    {
        await using var service = await TestService.Start();
        var lesson = Lesson(1, Index, Index, Tilt, Index);
        await service.UploadFile(Save("lesson.csv", lesson));
        (await service.Http.DeleteAsync($"{TeachingApi.Takes}/2")).EnsureSuccessStatusCode();

        var examples = Load(service, take => take.Label == Index);

        int FramesOf(LabelledInterval label) => examples.Set.Recordings.Sum(piece =>
            piece.Frames.TimesSeconds.ToArray().Count(time => time > label.StartSeconds && time < label.EndSeconds));
        Assert.Equal([true, false, true, true], lesson.Labels.Select(label => FramesOf(label) > 0));
        Assert.Equal([1, 4], examples.Set.AllTakes().SelectMany(take => examples.TakeIds[take.Recording.Name]));
        Assert.Empty(examples.Set.Takes);
    }

    [Fact]
    public void DiscardedTakeBetweenTwoThatTouchIt_CostsThemNoFrame()
    {
        var recording = Still(seconds: 3) with { Labels = [new("a", 0, 0.95), new("a", 2, 2.95)] };

        var pieces = RecordingPieces.Without(recording, [new("a", 1, 1.45), new("a", 1.5, 1.95)]);

        Assert.Equal(
            [(0, 0.95), (2, 2.95)], pieces.Select(piece => (piece.Frames.TimesSeconds[0], piece.Frames.TimesSeconds[^1])));
        Assert.Equal(recording.Labels, pieces.Select(piece => piece.Labels.Single()));
    }

    [Fact]
    public async Task RecordingThatIsTooLongOrNotFullyLabelled_GivesItsTakesAlone()
    {
        await using var service = await TestService.Start();
        await service.UploadFile(Save("long.csv", Still(seconds: 3700) with { Labels = [new("a", 1, 2)] }));
        await service.UploadFile(Save("short.csv", Still(seconds: 10) with { Labels = [new("a", 1, 2)] }));
        await service.UploadFile(Save("glove.csv", SimulatedHand.Aimless(1, new())), "otherMotion=true");

        var (whole, _, _, _, omissions) = Load(service);
        var labelsOnly = Load(service, betweenLabels: false).Set;

        Assert.Equal((1, 1, 0), (whole.Takes.Count, whole.Recordings.Count, whole.Negatives.Count));
        Assert.Equal((2, 0), (labelsOnly.Takes.Count, labelsOnly.Recordings.Count));
        Assert.Collection(
            omissions, first => Assert.Contains("long.csv", first), second => Assert.Contains("other sensors", second));
    }

    [Fact]
    public async Task LabelledFileGivenAsOtherMotion_IsOneNegativeExample_WithAWarning()
    {
        await using var service = await TestService.Start();

        var upload = await service.UploadFile(Save("lesson.csv", Lesson(1, Index)), "otherMotion=true");

        Assert.Contains("labels are ignored", upload.GetProperty("warnings")[0].GetString());
        Assert.Null(Assert.Single(await service.List(TeachingApi.Takes)).Text("label"));
        Assert.Contains(
            "left or right",
            await service.Http.PostAsync($"{RecordingApi.Recordings}/upload?side=up", null).Problem(HttpStatusCode.BadRequest));
    }

    [Fact]
    public async Task Takes_KeepTheSideAndRefitOfTheirGlove_AndAreBroughtToTheCommonerHand()
    {
        await using var service = await TestService.Start();
        await service.UploadFile(Save("right.csv", Lesson(1, Tilt)), "side=right");
        await service.Configure("left", new { side = "left", refit = new Dictionary<string, object> { ["1"] = new { x = 1 } } });
        var worn = Performer.UpsideDown(Performer.Script([Tilt, Tilt], side: HandSide.Left), sensor: "1");
        using var glove = await Performer.Connect(service, worn);
        await service.Record(glove, Tilt, 2);
        await service.Patch("left", new { side = "right", refit = (object?)null });

        var examples = Load(service);

        // The back of the hand first rolls one way or the other, which a mirror reverses, and faces up unless it is turned.
        static (int Roll, int Up) SignsOf(Take take)
        {
            var frames = take.Recording.Frames;
            var first = Enumerable.Range(0, frames.Count).First(index => Math.Abs(frames[index].Values[(int)Axis.Gx]) > 40);
            return (Math.Sign(frames[first].Values[(int)Axis.Gx]), Math.Sign(frames[0].Values[(int)Axis.Az]));
        }

        var left = SignsOf(SimulatedHand.Take(Tilt, new() { Side = HandSide.Left }));
        Assert.Equal([left, left, left], examples.Set.AllTakes().Select(SignsOf));
        var report = (await service.Train(new { name = "left", quick = true })).GetProperty("report");
        Assert.Equal("left", report.Text("side"));
    }

    private static Recording Lesson(int seed, params string[] script) =>
        SimulatedHand.Perform(script, new PerformanceOptions { Person = 1, Seed = seed, AimlessShare = 0.5 });

    private static Recording Still(int seconds)
    {
        var format = new StreamFormat(DeviceLayout.Numbered(1, Axes.Accelerometer), 20);
        var frames = new FrameSequence(3);
        for (var index = 0; index < seconds * format.RateHertz; index++)
        {
            frames.AddMeasured(index / format.RateHertz, [0, 0, 1]);
        }

        return new Recording("still", format, frames, []);
    }

    private static Examples Load(TestService service, Func<TakeEntry, bool>? isChosen = null, bool betweenLabels = true) =>
        service.Get<ExampleLoader>().Load(
            [.. service.Get<TakeStore>().List().Where(isChosen ?? (_ => true))], betweenLabels, CancellationToken.None);

    private string Save(string name, Recording recording)
    {
        CsvRecordingWriter.Save(_files.PathOf(name), recording);
        return _files.PathOf(name);
    }
}
