using System.Text.Json;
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
    public Task AnyPerformance_SameMovementsAsTheService(double tempo, double pauseSeconds, double aimlessShare)
    {
        var options = new PerformanceOptions
        {
            Person = 102,
            Tempo = tempo,
            MinimumPauseSeconds = pauseSeconds,
            MaximumPauseSeconds = 2 * pauseSeconds,
            AimlessShare = aimlessShare,
        };
        return AssertSame(SimulatedHand.Improvise(50, options));
    }

    [Fact]
    public Task GapsBreaksAndFaultySensors_SameMovementsAsTheService()
    {
        var clean = SimulatedHand.Improvise(150, new PerformanceOptions { Person = 103, MaximumPauseSeconds = 1 });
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

        return AssertSame(clean with { Frames = frames });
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

    private async Task AssertSame(Recording recording)
    {
        var program = await build.Program("match");
        var path = build.Save(recording);

        var result = await ExternalProgram.Run(program, path);

        Assert.Equal((0, ""), (result.ExitCode, result.Errors));
        JsonElement[] events = [.. result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
        await build.AssertSameAsMatch(path, _ => Task.FromResult(events));
    }
}
