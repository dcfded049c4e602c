using System.Text.Json;
using System.Text.Json.Nodes;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Tests.Firmware;

/// <summary>
/// firmware/core/recognition repeats the service's live algorithm in C. When one of these fails after a change to
/// MotionStream.Recognition or to conditioning, make the same change there.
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
        var features = file["model"]!["reduction"]!["features"]!.AsArray();
        features[0]!.AsArray().Add(6);
        var indexes = Enumerable.Range(0, features.Count).ToArray();
        file["model"]!["reduction"]!["mixing"] = JsonSerializer.SerializeToNode(
            indexes.Select(row => indexes.Select(column => (column - row) switch { 0 => 0.9, 1 => 0.2, 6 => -0.1, _ => 0 })));
        await File.WriteAllTextAsync(folder.PathOf("mixed.model"), file.ToJsonString());

        await AssertSame(await build.MatcherFor(folder.PathOf("mixed.model")), folder.PathOf("mixed.model"), Faulty(60));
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

    private async Task AssertSame(string program, string model, Recording recording)
    {
        var path = build.Save(recording);

        var result = await ExternalProgram.Run(program, path);

        Assert.Equal((0, ""), (result.ExitCode, result.Errors));
        JsonElement[] events =
            [.. result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
        await FirmwareBuild.AssertSameAsMatch(model, path, _ => Task.FromResult(events));
    }
}
