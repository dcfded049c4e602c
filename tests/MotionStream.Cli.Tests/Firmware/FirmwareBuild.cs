using System.Text.Json;
using MotionStream.Cli.Demo;
using MotionStream.Cli.Firmware;
using MotionStream.Recognition;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Tests.Firmware;

/// <summary>
/// The demo's model, exported, and the firmware's host programs built with it. All are made once, on first use.
/// </summary>
public sealed class FirmwareBuild : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Lazy<Task> _build;

    public FirmwareBuild() => _build = new Lazy<Task>(Build);

    public string Model => _folder.PathOf("demo.model");

    /// <summary>A copy of a model without its verifier, which is how the firmware runs it.</summary>
    public static string WithoutVerifier(string model)
    {
        Omissions.AsOnTheGlove(AdaptiveModel.Load(model)).Save($"{model}.plain");
        return $"{model}.plain";
    }

    /// <summary>Holds events to those that <c>match</c> finds in the file: the same movements, at the same times.</summary>
    public static async Task AssertSameAsMatch(
        string model, string recording, Func<int, Task<JsonElement[]>> eventsGivenCount, params string[] flags)
    {
        var expected = await CommandLine.Json(["match", recording, "--model", model, .. flags]);
        var actual = await eventsGivenCount(expected.Length);

        Assert.NotEmpty(expected);
        Assert.Equal(expected.Select(MovementOf), actual.Select(MovementOf));
        foreach (var field in new[] { "start", "end", "decided" })
        {
            Assert.All(expected.Zip(actual), pair =>
                Assert.Equal(pair.First.GetProperty(field).GetDouble(), pair.Second.GetProperty(field).GetDouble(), 0.002));
        }
    }

    /// <summary>The path of a built program. Skips the test on a machine that cannot build C.</summary>
    public async Task<string> Program(string name)
    {
        ExternalProgram.Require("cc");
        ExternalProgram.Require("make");
        await _build.Value;
        return _folder.PathOf(name);
    }

    /// <summary>The <c>match</c> program for another model.</summary>
    public async Task<string> MatcherFor(string model, params string[] exportFlags)
    {
        await Program("match");
        var folder = Directory.CreateDirectory(_folder.PathOf($"{Guid.NewGuid():N}")).FullName;
        await CommandLine.Json(["export", "--model", model, "--out", $"{folder}/model.c", .. exportFlags]);
        await Make(folder, "match");
        return $"{folder}/match";
    }

    public string Save(Recording recording)
    {
        var path = _folder.PathOf($"{Guid.NewGuid():N}.csv");
        CsvRecordingWriter.Save(path, recording, asCounts: true);
        return path;
    }

    public void Dispose() => _folder.Dispose();

    private static string? MovementOf(JsonElement found) => found.Text("movement");

    private async Task Build()
    {
        DemoLab.Train(CancellationToken.None).Save(Model);
        await CommandLine.Json("export", "--model", Model, "--out", _folder.PathOf("model.c"));
        await Make(_folder.Root, "glove", "recognising-glove", "match");
    }

    private async Task Make(string folder, params string[] programs)
    {
        var source = Path.Combine(folder, "model.c");

        // The sanitizers' libraries are not on every machine that has a compiler, but CI has them.
        var isInCi = Environment.GetEnvironmentVariable("MOTIONSTREAM_REQUIRE_TOOLS") is not null;
        var flags = isInCi ? "-O1 -fsanitize=address,undefined -fno-sanitize-recover=all" : "-O1";
        string[] variables = [$"BUILD={folder}", $"OBJECTS={_folder.PathOf("objects")}", $"MODEL={source}", $"CFLAGS={flags}"];
        var result = await ExternalProgram.Run(
            "make", ["-C", Repository.PathOf("firmware"), .. variables, .. programs.Select(name => $"{folder}/{name}")]);
        Assert.True(result.ExitCode == 0, result.Errors);
    }
}

[CollectionDefinition]
public sealed class SharesFirmwareBuild : ICollectionFixture<FirmwareBuild>;
