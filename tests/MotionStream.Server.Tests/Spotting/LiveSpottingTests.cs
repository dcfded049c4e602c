using System.Text.Json;
using MotionStream.Server.Tests.Pipeline;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Spotting;

public sealed class LiveSpottingTests
{
    private static readonly string[] Script = ["bend_ring", "tilt_left", "draw_line", "bend_thumb"];
    private static readonly Recording Performance = SimulatedHand.Perform(Script, new PerformanceOptions { Person = 50 });

    [Theory]
    [InlineData(1, 16, 0)]
    [InlineData(5, 16, 0)]
    [InlineData(2, 3, 0.2)]
    public async Task HoweverFramesArePackedAndShuffled_EventsAreThoseOfTheFile(
        int framesPerDatagram, int sensorsPerDatagram, double shuffled)
    {
        await using var service = await TestService.Start(customise: Setups.Of(Trial.Simulated.Model));
        var options = new GloveOptions("glove")
        {
            FramesPerDatagram = framesPerDatagram,
            SensorsPerDatagram = sensorsPerDatagram,
            Faults = new() { Reorder = shuffled, Duplicate = shuffled },
        };

        await service.Send(new SimulatedGlove(FrameSources.Of(Performance), options));

        var (live, offline) = (await service.Events("glove"), AnalysisSession.Run(Trial.Simulated.Model, Performance));
        Assert.Equal(Script, MovementsOf(live));
        Assert.Equal(
            offline.Select(found => EventJson.ToObject("glove", found)["score"]!.GetValue<int>()),
            live.Select(found => found.GetProperty("score").GetInt32()));
        Assert.All(live.Zip(offline), pair =>
        {
            Assert.Equal(pair.Second.StartSeconds, pair.First.GetProperty("start").GetDouble(), 2e-4);
            Assert.Equal(pair.Second.EndSeconds, pair.First.GetProperty("end").GetDouble(), 2e-4);
            Assert.Equal(pair.Second.DecidedSeconds, pair.First.GetProperty("decided").GetDouble(), 2e-4);
        });
    }

    [Fact]
    public async Task TextGlove_IsRecognised()
    {
        await using var service = await TestService.Start(customise: Setups.Of(Trial.Simulated.Model));

        await service.Send(new SimulatedGlove(FrameSources.Of(Performance), new GloveOptions("glove") { IsText = true }));

        Assert.Equal(Script, MovementsOf(await service.Events(Assert.Single(service.Lab.Gloves()).Id)));
    }

    [Fact]
    public async Task GloveAtHalfTheRate_IsResampled()
    {
        await using var service = await TestService.Start(customise: Setups.Of(Trial.Simulated.Model));
        var frames = new FrameSequence(96);
        for (var index = 0; index < Performance.Frames.Count; index += 2)
        {
            frames.Add(Performance.Frames[index]);
        }

        await service.Replay(Performance with { Format = new StreamFormat(DeviceLayout.Glove, 106), Frames = frames }, "glove");

        Assert.Equal(Script, MovementsOf(await service.Events("glove")));
    }

    [Fact]
    public async Task GloveWithOtherSensors_IsMismatchedWithTheReason()
    {
        await using var service = await TestService.Start(customise: Setups.Of(Trial.Simulated.Model));
        var frames = new FrameSequence(6);
        foreach (var frame in Performance.Frames)
        {
            frames.AddMeasured(frame.TimeSeconds, frame.Values[..6]);
        }

        await service.Replay(
            Performance with { Format = new StreamFormat(DeviceLayout.Numbered(1), 212), Frames = frames }, "glove");

        var glove = (await service.Json("/api/v1/gloves"))[0];
        Assert.Equal("mismatched", glove.GetProperty("state").GetString());
        Assert.Contains("model", glove.GetProperty("reason").GetString(), StringComparison.Ordinal);
        Assert.Empty(await service.Events("glove"));
    }

    private static IEnumerable<string?> MovementsOf(JsonElement[] events) =>
        events.Select(found => found.GetProperty("movement").GetString());
}
