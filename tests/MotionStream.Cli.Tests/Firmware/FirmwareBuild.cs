using System.Text.Json;
using MotionStream.Cli.Demo;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Tests.Firmware;

/// <summary>The demo's model, exported, and the firmware's host programs built with it. All are made once, on first use.</summary>
public sealed class FirmwareBuild : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Lazy<Task> _build;

    public FirmwareBuild() => _build = new Lazy<Task>(Build);

    public string Model => _folder.PathOf("demo.model");

    /// <summary>The path of a built program. Skips the test on a machine that cannot build C.</summary>
    public async Task<string> Program(string name)
    {
        ExternalProgram.Require("cc");
        ExternalProgram.Require("make");
        await _build.Value;
        return _folder.PathOf(name);
    }

    public string Save(Recording recording)
    {
        var path = _folder.PathOf($"{Guid.NewGuid():N}.csv");
        CsvRecordingWriter.Save(path, recording, asCounts: true);
        return path;
    }

    /// <summary>Holds events to those that <c>match</c> finds in the file: the same movements, at the same times.</summary>
    public async Task AssertSameAsMatch(string recording, Func<int, Task<JsonElement[]>> eventsGivenCount)
    {
        var expected = await CommandLine.Json("match", recording, "--model", Model);
        var actual = await eventsGivenCount(expected.Length);

        Assert.NotEmpty(expected);
        Assert.Equal(expected.Select(MovementOf), actual.Select(MovementOf));
        foreach (var field in new[] { "start", "end", "decided" })
        {
            Assert.All(expected.Zip(actual), pair =>
                Assert.Equal(pair.First.GetProperty(field).GetDouble(), pair.Second.GetProperty(field).GetDouble(), 0.002));
        }
    }

    public void Dispose() => _folder.Dispose();

    private static string? MovementOf(JsonElement found) => found.GetProperty("movement").GetString();

    private async Task Build()
    {
        var source = _folder.PathOf("model.c");
        DemoLab.Train(CancellationToken.None).Save(Model);
        await CommandLine.Json("export", "--model", Model, "--out", source);

        // The sanitizers' libraries are not on every machine that has a compiler, but CI has them.
        var isInCi = Environment.GetEnvironmentVariable("MOTIONSTREAM_REQUIRE_TOOLS") is not null;
        var flags = isInCi ? "-O1 -fsanitize=address,undefined -fno-sanitize-recover=all" : "-O1";
        var result = await ExternalProgram.Run(
            "make", "-C", Repository.PathOf("firmware"), $"BUILD={_folder.Root}", $"MODEL={source}", $"CFLAGS={flags}");
        Assert.True(result.ExitCode == 0, result.Errors);
    }
}

[CollectionDefinition]
public sealed class SharesFirmwareBuild : ICollectionFixture<FirmwareBuild>;
