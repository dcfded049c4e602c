using MotionStream.Pipeline;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Streams;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Tests.Pipeline;

public sealed class SupervisionTests
{
    [Fact]
    public async Task AnalyserThrows_ItsStreamRestartsAndNoOtherGloveNotices()
    {
        Probe fragile =
            new(frame => _ = (int)Math.Round(frame.TimeSeconds * 212) == 20 ? throw new InvalidOperationException() : 0),
        sound = new();
        await using var service =
            await TestService.Start(customise: Setups.Of(id => new GloveSetup([id == "fragile" ? fragile : sound])));
        using var socket = TestService.NewSocket();
        var (first, second) = (Wire.Datagrams("fragile", 100), Wire.Datagrams("sound", 100));

        await service.Send(socket, [.. first[..50], .. second[..50]]);
        await Eventually.True(() => service.Glove("fragile") is { Restarts: 1, State: GloveState.Streaming });
        await service.Send(socket, [.. first[50..], .. second[50..]]);

        Assert.Equal(50, fragile.TimesSeconds.Count(seconds => seconds > 49.5 / 212));
        Assert.Equal(100, service.Glove("fragile").Frames.Analysed + service.Glove("fragile").FramesShed);
        Assert.Equal((100, 0), (sound.TimesSeconds.Count, service.Glove("sound").Restarts));
        Assert.Equal(1, await service.Metric("motionstream_restarts_total{part=\"stream\"}"));
    }

    [Fact]
    public async Task ActorThrows_ItRestartsAndTakesTheDatagramsThatWaited()
    {
        var probe = new Probe();
        await using var service = await TestService.Start(customise: Setups.Of(probe));
        using var socket = TestService.NewSocket();
        using var tap = service.Lab.Taps.Attach("fragile", new ThrowingTap(atFrame: 20));

        await service.Send(socket, [.. Wire.Datagrams("fragile", 60), .. Wire.Datagrams("sound", 60)]);

        Assert.Equal(
            (1, GloveState.Streaming, 60),
            (service.Glove("fragile").Restarts, service.Glove("fragile").State, service.Glove("fragile").FramesReceived));
        Assert.Equal((59, 0), (service.Glove("fragile").Frames.Analysed, service.Glove("fragile").FramesLost));
        Assert.Equal((0, 60), (service.Glove("sound").Restarts, service.Glove("sound").Frames.Analysed));
        Assert.Equal(1, await service.Metric("motionstream_restarts_total{part=\"actor\"}"));
    }

    [Fact]
    public async Task AnalysersChange_NoFrameIsDroppedAndOneThatStaysKeepsItsState()
    {
        Probe staying = new(), leaving = new(), coming = new();
        var setup = new GloveSetup([staying, leaving]);
        await using var service = await TestService.Start(customise: Setups.Of(_ => setup));
        using var socket = TestService.NewSocket();
        var datagrams = Wire.Datagrams("glove", 600);

        await service.Send(socket, datagrams[..100]);
        var sending = service.Send(socket, datagrams[100..500]);
        setup = new GloveSetup([staying, coming]);
        service.Lab.Reconfigure();
        await sending;
        await service.Send(socket, datagrams[500..]);
        service.Time.Advance(TimeSpan.FromSeconds(3));

        Assert.Equal(staying.TimesSeconds, leaving.TimesSeconds.Concat(coming.TimesSeconds));
        var segments = await Eventually.Get(() => service.Events("glove"), found => found.Length == 3);
        Assert.Equal(
            [leaving.TimesSeconds.Count, 600, coming.TimesSeconds.Count],
            segments.Select(segment => segment.GetProperty("frames").GetInt32()));
    }

    [Fact]
    public async Task AnalyserTooSlow_StaleFramesAreShedAndCountedUntilTheLoadPasses()
    {
        TestService service = null!;
        var isOverloaded = true;
        using var queued = new ManualResetEventSlim();
        var probe = new Probe(_ =>
        {
            queued.Wait();
            service.Time.Advance(TimeSpan.FromMilliseconds(isOverloaded ? 10 : 0));
        });
        await using var running = service = await TestService.Start(
            settings => settings with { Pipeline = settings.Pipeline with { SilentAfter = TimeSpan.FromMinutes(1) } },
            Setups.Of(probe));
        using var socket = TestService.NewSocket();
        var datagrams = Wire.Datagrams("glove", 300);

        foreach (var (index, datagram) in datagrams[..200].Index())
        {
            await socket.SendAsync(datagram, service.Udp);
            SpinWait.SpinUntil(() => service.Lab.Frames.Received > index, Eventually.Deadline);
        }

        queued.Set();
        await service.Idle();
        isOverloaded = false;
        var shed = service.Glove("glove").FramesShed;
        await service.Send(socket, datagrams[200..]);

        // A second of backlog is worked through, give or take a block, before the rest is given up.
        Assert.InRange(shed, 200 - 102 - 64, 200 - 102);
        Assert.Equal(
            ((int)(300 - shed), shed, 0L),
            (probe.TimesSeconds.Count, service.Glove("glove").FramesShed, service.Glove("glove").FramesLost));
        Assert.Equal(shed, await service.Metric("motionstream_frames_shed_total{protocol=\"binary\"}"));
    }

    [Fact]
    public void HeavyOverload_GlovesTakeEqualTurnsThatEndSoonAfterIt()
    {
        var (rota, turns, lastTurnSeconds) = (new OverloadRota(), new int[100], 0.0);

        for (var seconds = 0.0; seconds < 15; seconds += 0.01)
        {
            if (seconds < 10)
            {
                rota.NoteShedding();
            }

            foreach (var glove in Enumerable.Range(0, turns.Length))
            {
                var isTurn = rota.IsTurnOf(OverloadRota.PhaseOf(glove), TimeSpan.FromSeconds(seconds));
                turns[glove] += isTurn && seconds is >= 2 and < 10 ? 1 : 0;
                lastTurnSeconds = isTurn ? seconds : lastTurnSeconds;
            }
        }

        Assert.All(turns, steps => Assert.InRange(steps, 715, 725));
        Assert.InRange(lastTurnSeconds, 10, 12);
    }

    [Fact]
    public void OneGloveShedding_CostsNoOtherATurn()
    {
        var rota = new OverloadRota();
        var shedder = new LoadShedder(TimeSpan.FromMilliseconds(20), rota);

        foreach (var now in Enumerable.Range(0, 10_000).Select(milliseconds => TimeSpan.FromMilliseconds(milliseconds)))
        {
            Assert.Equal(now.TotalSeconds >= 1, shedder.ShouldShed(now - TimeSpan.FromSeconds(1), now));
            Assert.False(rota.IsTurnOf(0, now) || rota.IsOverloaded);
        }
    }

    [Fact]
    public async Task StreamStalledForThousandsOfDatagrams_LosesNone()
    {
        using var released = new ManualResetEventSlim();
        var probe = new Probe(_ => released.Wait());
        await using var service = await TestService.Start(customise: Setups.Of(probe));
        using var socket = TestService.NewSocket();

        foreach (var (index, datagram) in Wire.Datagrams("glove", 2000).Index())
        {
            await socket.SendAsync(datagram, service.Udp);
            SpinWait.SpinUntil(() => service.Lab.Frames.Received > index, Eventually.Deadline);
        }

        released.Set();
        await service.Idle();

        Assert.Equal((2000, 0), (probe.TimesSeconds.Count, service.Glove("glove").FramesShed));
    }

    [Fact]
    public void ShortStall_ShedsNothing()
    {
        var shedder = new LoadShedder(TimeSpan.FromMilliseconds(20), new OverloadRota());

        var shed = Enumerable.Range(0, 900)
            .Select(elapsed => shedder.ShouldShed(TimeSpan.Zero, TimeSpan.FromMilliseconds(500 + elapsed)));

        Assert.DoesNotContain(true, shed);
    }

    [Fact]
    public async Task Shutdown_AnalysesWhatWasReceivedAndDecidesWhatWasOpen()
    {
        var service = await TestService.Start(customise: Setups.Of(new Probe()));
        var lab = service.Lab;
        using var socket = TestService.NewSocket();
        foreach (var datagram in Wire.Datagrams("glove", 100))
        {
            await socket.SendAsync(datagram, service.Udp);
        }

        await service.DisposeAsync();

        Assert.Equal(100, Assert.IsType<Probe.Segment>(Assert.Single(lab.Events.Recent("glove")).Event).Frames);
    }

    [Fact]
    public async Task Shutdown_ReachesGlovesThatHaveYetToStart()
    {
        var service = await TestService.Start(customise: Setups.Of(new Probe()));
        var lab = service.Lab;
        using var socket = TestService.NewSocket();
        var ids = Enumerable.Range(0, 50).Select(number => $"glove-{number}").ToList();
        foreach (var datagram in ids.SelectMany(id => Wire.Datagrams(id, 2)).ToList())
        {
            await socket.SendAsync(datagram, service.Udp);
        }

        await service.DisposeAsync();

        Assert.All(ids, id => Assert.Equal(2, Assert.IsType<Probe.Segment>(Assert.Single(lab.Events.Recent(id)).Event).Frames));
    }

    private sealed class ThrowingTap(int atFrame) : IFrameTap
    {
        private int _frames;

        public bool NeedsEverySensor => false;

        public void OnFrame(in FrameOrigin origin, Frame frame) =>
            _ = _frames++ == atFrame ? throw new InvalidOperationException() : 0;
    }
}
