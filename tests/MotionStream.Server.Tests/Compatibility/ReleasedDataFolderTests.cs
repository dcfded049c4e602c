using MotionStream.Recordings;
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
