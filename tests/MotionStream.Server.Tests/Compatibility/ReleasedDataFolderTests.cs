using MotionStream.Recordings;
using MotionStream.Server.Tests.Teaching;
using MotionStream.Testing.Compatibility;

namespace MotionStream.Server.Tests.Compatibility;

public sealed class ReleasedDataFolderTests : IDisposable
{
    private readonly TemporaryFolder _copy = new();

    public static TheoryData<string> Releases => [.. ReleasedSamples.Releases];

    public void Dispose() => _copy.Dispose();

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task DataFolder_OpensWhole(string release)
    {
        await using var service = await StartOnCopy(release);

        foreach (var answer in ReleasedSamples.Read($"{release}/answers.json").EnumerateObject())
        {
            ReleasedSamples.AssertHolds(answer.Value, await service.Json($"/api/v1/{answer.Name}"), answer.Name);
        }

        foreach (var (kind, route) in new[] { ("recordings", "download"), ("models", "file") })
        {
            var files = Directory.GetFiles(ReleasedSamples.PathOf($"{release}/data/{kind}"));
            Assert.NotEmpty(files);
            foreach (var file in files)
            {
                var id = Path.GetFileNameWithoutExtension(file);
                var download = await service.Http.GetByteArrayAsync($"/api/v1/{kind}/{id}/{route}");
                Assert.Equal(await File.ReadAllBytesAsync(file), download);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task StoredGlove_GivesItsStoredEventsAgain_FromItsRecording(string release)
    {
        await using var service = await StartOnCopy(release);
        var answers = ReleasedSamples.Read($"{release}/answers.json");
        var visit = JsonShape.Each(answers, "recordings").Single(recording => recording.Text("name") == "visit").Text("id");

        await service.Replay(RecordingReader.ReadAll(_copy.PathOf($"recordings/{visit}.xdf")), "left-1");

        ReleasedSamples.AssertSameEvents(JsonShape.Each(answers, $"recordings/{visit}/events"), await service.Events("left-1"));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task StoredTakes_TrainAgain(string release)
    {
        await using var service = await StartOnCopy(release);

        var model = await service.Train(new { name = "again", movements = (string[])["tilt_left", "tilt_right"], quick = true });

        Assert.Equal([3, 3], JsonShape.Each(model.GetProperty("report"), "movements").Select(each => each.Number("takes")));
    }

    [Fact]
    public async Task FirstReleasesReportsAndSettings_ClaimNothingThatTheyDidNotHold()
    {
        await using var service = await StartOnCopy("1.0.0");

        var report = (await service.Json("/api/v1/models/d10c454c2d3f")).GetProperty("report");
        var settings = await service.Json("/api/v1/gloves/left-1/settings");

        Assert.All(
            ["expected", "otherMotionSeconds", "side"], field => Assert.Equal("null", report.GetProperty(field).GetRawText()));
        Assert.Empty(report.GetProperty("advice").EnumerateArray());
        Assert.All(["side", "exercise", "refit"], field => Assert.Null(settings.Text(field)));
    }

    private Task<TestService> StartOnCopy(string release)
    {
        var original = ReleasedSamples.PathOf($"{release}/data");
        foreach (var file in Directory.GetFiles(original, "*", SearchOption.AllDirectories))
        {
            var copy = _copy.PathOf(Path.GetRelativePath(original, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        return TestService.Start(settings => settings with { DataFolder = _copy.Root });
    }
}
