using System.IO.Compression;
using System.Text.Json;
using MotionStream.Testing.Compatibility;

namespace MotionStream.Cli.Tests.Compatibility;

public sealed class ReleasedModelTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string> Releases => [.. ReleasedSamples.Releases];

    public static TheoryData<string> EventFiles =>
    [
        .. from release in ReleasedSamples.Releases
           from file in Directory.GetFiles(ReleasedSamples.PathOf($"{release}/events"))
           select $"{release}/events/{Path.GetFileName(file)}",
    ];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(EventFiles))]
    public async Task Model_GivesTheEventsThatItsReleaseGave(string file)
    {
        var sample = ReleasedSamples.Read(file);
        var words = JsonShape.Each(sample, "command").Select(word => $"{word}");

        var events = await CommandLine.Json([.. words.Select(word => word.Contains('/') ? Repository.PathOf(word) : word)]);

        Assert.Equal(sample.Number("count"), events.Length);
        ReleasedSamples.AssertSameEvents(
            JsonShape.Each(sample, "events"), events.Chunk((int)sample.Number("every")).Select(chunk => chunk[0]));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Firmware_GivesTheReleasedEvents_WithTheReleasedExportAndWithANewOne(string release)
    {
        ExternalProgram.Require("cc");
        var (input, exported) = (await UnpackHand(), _folder.PathOf("model.c"));
        var folder = ReleasedSamples.PathOf(release);
        await CommandLine.Json("export", "--model", $"{folder}/models/movements.json", "--out", exported);

        var released = JsonShape.Each(ReleasedSamples.Read($"{release}/firmware/events.json"), "events");
        ReleasedSamples.AssertSameEvents(released, await Match($"{folder}/firmware/model.c", "old", input));
        ReleasedSamples.AssertSameEvents(released, await Match(exported, "new", input));
    }

    [Fact]
    public async Task Firmware_GivesTheStoredEventsWithAnExportOfVersion2()
    {
        ExternalProgram.Require("cc");
        var samples = Repository.PathOf("firmware/tests/Samples");
        var stored = await File.ReadAllLinesAsync($"{samples}/model-2.events.jsonl");

        var events = await Match($"{samples}/model-2.c", "sample", await UnpackHand());

        Assert.NotEmpty(stored);
        ReleasedSamples.AssertSameEvents(stored.Select(line => JsonElement.Parse(line)), events);
    }

    private async Task<string> UnpackHand()
    {
        using var packed = File.OpenRead(ReleasedSamples.Input("hand"));
        using var unpacked = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        await File.WriteAllTextAsync(_folder.PathOf("hand.csv"), await unpacked.ReadToEndAsync());
        return _folder.PathOf("hand.csv");
    }

    private async Task<JsonElement[]> Match(string source, string buildName, string input)
    {
        var build = _folder.PathOf(buildName);
        string[] variables = [$"BUILD={build}", $"OBJECTS={_folder.PathOf("objects")}", $"MODEL={source}", "CFLAGS=-O0"];
        var made = await ExternalProgram.Run(
            ExternalProgram.Require("make"), ["-C", Repository.PathOf("firmware"), .. variables, $"{build}/match"]);
        Assert.True(made.ExitCode == 0, made.Errors);

        var matched = await ExternalProgram.Run($"{build}/match", input);
        Assert.True(matched.ExitCode == 0, matched.Errors);
        return [.. matched.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
    }
}
