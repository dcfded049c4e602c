using MotionStream.Simulation.Gloves;

namespace MotionStream.Server.Tests.Pipeline;

public sealed class CountingTests
{
    private static readonly Dictionary<string, GloveOptions> Links = new GloveOptions[]
    {
        new("clean"),
        new("random-loss") { Faults = new() { Loss = 0.1 } },
        new("burst-loss") { Faults = new() { Loss = 0.1, BurstDatagrams = 20 } },
        new("outages") { Faults = new() { OutageSeconds = 0.35, OutageEverySeconds = 3 } },
        new("long-outages") { Faults = new() { OutageSeconds = 2, OutageEverySeconds = 5 } },
        new("copies") { Copies = 3, Faults = new() { Loss = 0.3 } },
        new("batched-copies") { FramesPerDatagram = 4, Copies = 4, Faults = new() { Loss = 0.2 } },
        new("split") { SensorsPerDatagram = 5, Faults = new() { Loss = 0.05, Reorder = 0.1, Duplicate = 0.1 } },
        new("reordered") { Faults = new() { Reorder = 0.3 } },
        new("duplicated") { Faults = new() { Duplicate = 0.2 } },
        new("corrupted") { Faults = new() { Corrupt = 0.05 } },
        new("bunched") { Faults = new() { BunchSeconds = 0.25, JitterSeconds = 0.03 } },
        new("wrapping") { Faults = new() { WrapCounters = true, Loss = 0.1, Reorder = 0.1 } },
        new("rebooting") { Faults = new() { RebootEverySeconds = 6 } },
        new("moving") { Faults = new() { NewAddressEverySeconds = 2 } },
        new("everything") { Copies = 1,
            Faults =
                new() { Loss = 0.1, BurstDatagrams = 3, Reorder = 0.1, Duplicate = 0.1, Corrupt = 0.02, WrapCounters = true } },
    }.ToDictionary(options => options.Id);

    public static TheoryData<string> LinkNames => [.. Links.Keys];

    [Theory]
    [MemberData(nameof(LinkNames))]
    public async Task FaultyLink_CountersEqualWhatWasDone(string link)
    {
        await using var service = await TestService.Start();
        var options = Links[link];
        var glove =
            new SimulatedGlove(FrameSources.Looped(Wire.Motion, 16), options with { Faults = options.Faults with { Seed = 7 } });

        await service.Send(glove);

        var (done, counted) = (glove.Tally, service.Glove(link));
        Assert.Equal(
            (done.FramesDelivered, done.FramesLost, done.FramesDuplicated, (int)done.Reboots, 0L),
            (counted.FramesReceived, counted.FramesLost, counted.FramesDuplicated, counted.Reboots, counted.FramesShed));
        if (link != "batched-copies")
        {
            // A frame whose copy overtook it is recovered, and then arrives late.
            Assert.Equal(done.FramesRecoverable, counted.FramesRecovered - counted.FramesLate);
        }

        Assert.Equal(done.DatagramsCorrupted, await service.Refused("checksum"));
        Assert.Equal(done.FramesLost, await service.Metric("motionstream_frames_lost_total{protocol=\"binary\"}"));
        Assert.Equal(done.FramesDelivered, await service.Metric("motionstream_frames_received_total{protocol=\"binary\"}"));
    }

    [Fact]
    public async Task SingleLosses_AreInterpolatedAndTimeStaysRegular()
    {
        var probe = new Probe(frame => Assert.True(frame.IsComplete));
        await using var service = await TestService.Start(customise: Setups.Of(probe));
        using var socket = TestService.NewSocket();

        await service.Send(socket, Wire.Datagrams("glove", 200).Where((_, index) => index is not (20 or 50 or 51)));

        Assert.Equal(
            (197, 3, 3),
            (service.Glove("glove").FramesReceived, service.Glove("glove").FramesLost,
                service.Glove("glove").FramesInterpolated));
        Assert.Equal(Enumerable.Range(0, 200), probe.TimesSeconds.Select(seconds => (int)Math.Round(seconds * 212)));
    }

    [Fact]
    public async Task FrameInOrder_IsAnalysedWithoutWaitingForAnother()
    {
        var probe = new Probe();
        await using var service = await TestService.Start(customise: Setups.Of(probe));
        using var socket = TestService.NewSocket();

        await service.Send(socket, Wire.Datagrams("glove", 1));

        Assert.Equal([0.0], probe.TimesSeconds);
    }

    [Fact]
    public async Task FrameAfterItsTurn_IsCountedLate()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();
        var datagrams = Wire.Datagrams("glove", 60);

        await service.Send(socket, [.. datagrams[..10], .. datagrams[11..], datagrams[10]]);

        Assert.Equal(
            (59, 1, 1),
            (service.Glove("glove").FramesReceived, service.Glove("glove").FramesLost, service.Glove("glove").FramesLate));
    }

    [Fact]
    public async Task BadDatagrams_AreCountedByCauseAndCreateNoGlove()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();
        var good = Wire.Datagrams("glove", 1)[0];
        var fused = string.Concat(Enumerable.Repeat("100,-200,300,-4000,5000,-6000", 16));

        await service.Send(
            socket,
            [],
            "GET / HTTP/1.1"u8.ToArray(),
            good[..^9],
            [.. good[..100], (byte)~good[100], .. good[101..]],
            [.. good[..4], 9, .. good[5..]],
            [.. good, .. new byte[3000]],
            System.Text.Encoding.ASCII.GetBytes(fused));

        Assert.Equal(2, await service.Refused("foreign"));
        foreach (var cause in new[] { "truncated", "checksum", "unsupported_version", "oversized", "fused_text" })
        {
            Assert.Equal(1, await service.Refused(cause));
        }

        Assert.Empty(service.Lab.Gloves());
    }
}
