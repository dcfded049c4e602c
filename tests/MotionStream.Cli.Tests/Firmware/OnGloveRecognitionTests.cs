using System.Text.Json;
using System.Text.Json.Nodes;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Tests.Firmware;

/// <summary>
/// firmware/core/recognition repeats in C what the service does with a model that has no verifier. When one of these fails after
/// a change to MotionStream.Recognition or to conditioning, make the same change there.
/// </summary>
[Collection<SharesFirmwareBuild>]
public class OnGloveRecognitionTests(FirmwareBuild build)
{
    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(1.8, 0, 0)]
    [InlineData(0.6, 1, 1)]
    public async Task AnyPerformance_SameMovementsAsTheService(double tempo, double pauseSeconds, double aimlessShare)
    {
        var options = new PerformanceOptions
        {
            Person = 102,
            Tempo = tempo,
            MinimumPauseSeconds = pauseSeconds,
            MaximumPauseSeconds = 2 * pauseSeconds,
            AimlessShare = aimlessShare,
        };
        await AssertSame(await build.Program("match"), build.Model, SimulatedHand.Improvise(50, options));
    }

    [Fact]
    public async Task GapsBreaksAndFaultySensors_SameMovementsAsTheService() =>
        await AssertSame(await build.Program("match"), build.Model, Faulty(150));

    [Fact]
    public async Task PooledAndMixedFeatures_SameMovementsAsTheService()
    {
        await build.Program("match");
        using var folder = new TemporaryFolder();
        var file = JsonNode.Parse(await File.ReadAllTextAsync(build.Model))!;
        var features = file["model"]!["plan"]!["features"]!.AsArray();
        features[0]!.AsArray().Add(6);
        var indexes = Enumerable.Range(0, features.Count).ToArray();
        file["model"]!["plan"]!["mixing"] = JsonSerializer.SerializeToNode(
            indexes.Select(row => indexes.Select(column => (column - row) switch { 0 => 0.9, 1 => 0.2, 6 => -0.1, _ => 0 })));
        await File.WriteAllTextAsync(folder.PathOf("mixed.model"), file.ToJsonString());

        await AssertSame(await build.MatcherFor(folder.PathOf("mixed.model")), folder.PathOf("mixed.model"), Faulty(60));
    }

    [Fact]
    public async Task ALongWindowOnTheOtherHandHeldPalmUp_SameMovementsAsTheService()
    {
        await build.Program("match");
        using var folder = new TemporaryFolder();
        var file = JsonNode.Parse(await File.ReadAllTextAsync(build.Model))!;
        var wavelet = file["model"]!["plan"]!["wavelet"]!;
        wavelet["windowLevels"] = (int)wavelet["hopLevels"]! + 2;
        var model = folder.PathOf("long.model");
        await File.WriteAllTextAsync(model, file.ToJsonString());
        var left = SimulatedHand.Improvise(40, new() { Person = 104, Side = HandSide.Left, Hold = HandHold.PalmUp });

        await AssertSame(await build.MatcherFor(model, "--side", "left"), model, left, "--side", "left");
    }

    [Fact]
    public async Task Export_SaysWhatItLeftOutAndMeasuresTheCost()
    {
        await build.Program("match");
        using var folder = new TemporaryFolder();
        var labelled = build.Save(SimulatedHand.Improvise(60, new PerformanceOptions { Person = 105, AimlessShare = 0.5 }));
        string[] export = ["export", "--model", build.Model, "--out", folder.PathOf("model.c")];
        async Task<double> F1Of(string model) => (await CommandLine.Json("evaluate", labelled, "--model", model))[0].Number("f1");

        var unmeasured = await CommandLine.Run(export);
        var measured = (await CommandLine.Json([.. export, "--measure", labelled]))[0].GetProperty("measured");

        Assert.Contains("- verifier: the glove decides by distance alone", unmeasured.Output);
        Assert.Contains("add --measure", unmeasured.Errors);
        Assert.Equal(await F1Of(build.Model), measured.GetProperty("service").Number("f1"));
        Assert.Equal(await F1Of(FirmwareBuild.WithoutVerifier(build.Model)), measured.GetProperty("glove").Number("f1"));

        // What the export of release 1.0.0 scores on this recording, from the same takes.
        Assert.InRange(measured.GetProperty("glove").Number("f1"), 0.9167, 1);
    }

    private static Recording Faulty(double seconds)
    {
        var clean = SimulatedHand.Improvise(seconds, new PerformanceOptions { Person = 103, MaximumPauseSeconds = 1 });
        var (random, frames) = (new Random(1), new FrameSequence(clean.Frames.ChannelCount));
        for (var index = 0; index < clean.Frames.Count;)
        {
            var (kind, firstSensor) = (index == 0 ? -1 : random.Next(9), random.Next(16));
            var length = random.Next(1, random.Next(2) == 0 ? 16 : 300);
            for (var end = Math.Min(clean.Frames.Count, index + length); index < end; index++)
            {
                // Rows that are left out are lost frames or, past a second, a break.
                if (kind != 0)
                {
                    frames.Add(clean.Frames[index]);
                    Spoil(frames, kind, firstSensor);
                }
            }
        }

        return clean with { Frames = frames };
    }

    private static void Spoil(FrameSequence frames, int kind, int firstSensor)
    {
        var (last, channels) = (frames.Count - 1, DeviceLayout.Glove.ChannelsOf(firstSensor));
        switch (kind)
        {
            case 1 or 2:
                // A whole finger, so that some movements have to be withheld.
                foreach (var phalanx in Enum.GetValues<Phalanx>())
                {
                    var sensor = GloveAnatomy.SensorIndexOf((Finger)(firstSensor % 5), phalanx);
                    frames.StatesAt(last)[DeviceLayout.Glove.ChannelsOf(sensor)].Fill(SampleState.Missing);
                }

                break;
            case 3:
                frames.ValuesAt(last - 1)[channels].CopyTo(frames.ValuesAt(last)[channels]);
                break;
            case 4:
                frames.ValuesAt(last)[channels].Clear();
                break;
            case 5 when last % 9 == 0:
                frames.ValuesAt(last)[channels][0] = -500;
                break;
        }
    }

    private async Task AssertSame(string program, string model, Recording recording, params string[] flags)
    {
        var path = build.Save(recording);

        var result = await ExternalProgram.Run(program, path);

        Assert.Equal((0, ""), (result.ExitCode, result.Errors));
        JsonElement[] events =
            [.. result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
        await FirmwareBuild.AssertSameAsMatch(FirmwareBuild.WithoutVerifier(model), path, _ => Task.FromResult(events), flags);
    }
}
