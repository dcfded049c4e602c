using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using MotionStream.Server.Live;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Server.Tests.Teaching;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Live;

public sealed class GloveStreamTests
{
    [Fact]
    public async Task FramesAndReadings_AreThinnedWithNoneRepeated()
    {
        await using var service = await TestService.Start(customise: Metronome.Register);
        await service.Configure("left", new { analysers = new { metronome = new { mass = 70 } } });
        await using var live = await LiveReader.Open(service, "gloves/left/live");
        var recording = SimulatedHand.Aimless(4, new PerformanceOptions());
        var options = new GloveOptions("left") { Faults = new() { Sensors = [new SensorFault("16")] } };

        using var glove = await Performer.Connect(service, recording, options);
        await live.Next("frames");
        await glove.PlayUntil(double.PositiveInfinity);
        await live.Next("frames", frames => frames.GetProperty("rows").EnumerateArray().Last()[0].GetDouble() > 3.99);

        var rows = live.All("frames").SelectMany(frames => frames.GetProperty("rows").EnumerateArray()).ToList();
        Assert.Equal(53, Assert.Single(live.All("layout")).Number("rowsPerSecond"));
        Assert.Equal(recording.Frames.Count / 4, rows.Count);
        Assert.All(rows.Index(), row =>
        {
            var mean = Enumerable.Range(4 * row.Index, 4).Average(frame => recording.Frames[frame].Values[1]);
            Assert.Equal(mean, row.Item[2].GetDouble(), 0.06);
            Assert.Equal(JsonValueKind.Null, row.Item[96].ValueKind);
        });
        Assert.InRange(live.All("reading").Count(), 1, rows.Count);
        Assert.Empty(live.All("event"));
    }

    [Fact]
    public async Task FaultyAttempt_IsDrawnOutsideTheCorridorOfItsFinger()
    {
        await using var service = await TestService.Start();
        await service.Configure("left", new { model = await service.Upload(SettingsApi.HandModel) });
        await service.Http.GetAsync("/api/v1/gloves/left/attempt").Problem(HttpStatusCode.NotFound);
        await using var live = await LiveReader.Open(service, "gloves/left/live");

        await service.Replay(Performer.Script([HandMovements.TiltAway], error: new BendError(Finger.Ring, 0.5)), "left");

        var attempt = await live.Next("attempt");
        Assert.Equal(attempt.GetRawText(), await service.Http.GetStringAsync("/api/v1/gloves/left/attempt"));
        Assert.Equal((await service.Events("left")).Single().Number("start"), attempt.Number("start"));
        Assert.Equal("ring finger", attempt.GetProperty("faults")[0].Text("part"));
        var traces = attempt.GetProperty("traces").EnumerateArray().ToDictionary(trace => trace.Text("sensor")!, ShareOutside);
        Assert.Equal(16, traces.Count);
        Assert.InRange(traces["15"], 0.3, 1);
        Assert.InRange(traces["1"], 0, 0.2);
    }

    [Fact]
    public async Task ClientThatStopsReading_IsDroppedAndCostsNoFrame()
    {
        await using var service = await TestService.Start();
        using var stalled = new TcpClient { ReceiveBufferSize = 1024 };
        await stalled.ConnectAsync(IPAddress.Loopback, service.Http.BaseAddress!.Port);
        await stalled.GetStream().WriteAsync("GET /api/v1/gloves/left/live HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray());
        var streams = service.Get<LiveStreams>();
        await Eventually.True(() => streams.Clients == 1);
        var (recording, rounds) = (SimulatedHand.Aimless(10, new PerformanceOptions()), 0);

        await Eventually.Get(
            async () =>
            {
                await service.Send(
                    new SimulatedGlove(FrameSources.Of(recording), new GloveOptions("left") { FramesPerDatagram = 6 }));
                await Task.Delay(70);
                service.Time.Advance(LiveClient.Patience);
                return ++rounds;
            },
            _ => streams.Clients == 0);

        Assert.Equal(rounds * recording.Frames.Count, service.Glove("left").Frames.Analysed);
    }

    [Fact]
    public async Task WatchedGloves_AreLimitedAndForgottenWhenNobodyLooks()
    {
        await using var service = await TestService.Start();
        var readers = await Task.WhenAll(
            Enumerable.Range(0, GloveWatches.MaximumGloves).Select(id => LiveReader.Open(service, $"gloves/{id}/live")));

        await service.Http.GetAsync("/api/v1/gloves/another/live").Problem(HttpStatusCode.ServiceUnavailable);
        await Task.WhenAll(readers.Select(reader => reader.DisposeAsync().AsTask()));
        await Eventually.True(() => service.Get<LiveStreams>().Clients == 0);
        Assert.NotNull(service.Get<GloveWatches>().HistoryOf("0"));
        service.Time.Advance(TimeSpan.FromMinutes(2));

        Assert.Null(service.Get<GloveWatches>().HistoryOf("0"));
    }

    private static double ShareOutside(JsonElement trace)
    {
        IEnumerable<double> Series(string name) => trace.GetProperty(name).EnumerateArray().Select(value => value.GetDouble());

        return Series("attempt").Zip(Series("mean"), Series("halfWidth"))
            .Average(row => Math.Abs(row.First - row.Second) > row.Third ? 1 : 0);
    }
}
