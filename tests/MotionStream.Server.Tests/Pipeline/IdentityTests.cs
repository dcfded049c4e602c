using System.Net.Sockets;
using MotionStream.Pipeline.Gloves;
using MotionStream.Protocol.Binary;

namespace MotionStream.Server.Tests.Pipeline;

/// <summary>Who a glove is when addresses and clocks change under it.</summary>
public sealed class IdentityTests
{
    [Fact]
    public async Task GloveOnANewPort_StaysOneGloveAndIsAnsweredThere()
    {
        await using var service = await TestService.Start();
        using UdpClient first = TestService.NewSocket(), second = TestService.NewSocket();
        var datagrams = Wire.Datagrams("glove", 20);

        await service.Send(first, datagrams[..10]);
        await service.Send(second, datagrams[10..]);
        await service.Send(first, datagrams[3]);
        service.Time.Advance(TimeSpan.FromSeconds(1));

        var glove = Assert.Single(service.Lab.Gloves());
        Assert.Equal((20, second.Client.LocalEndPoint!.ToString()), (glove.FramesReceived, glove.Address));
        Assert.Equal(19u, new Datagram(await Wire.Answer(second, DatagramKind.KeepAlive)).Number);
    }

    [Fact]
    public async Task GlovesOnOneAddress_StayApart()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();

        await service.Send(socket, [.. Wire.Datagrams("left", 5), .. Wire.Datagrams("right", 7)]);

        Assert.Equal([("left", 5L), ("right", 7L)], service.Lab.Gloves().Select(glove => (glove.Id, glove.FramesReceived)));
    }

    [Fact]
    public async Task Discovery_IsAnsweredWithoutCreatingAGlove()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();

        await service.Send(
            socket, new DatagramWriter("glove", null) { BootId = 5, Number = 9 }.Write(DatagramKind.Discovery).ToArray());

        var answer = new Datagram(await Wire.Answer(socket, DatagramKind.KeepAlive));
        Assert.Equal(
            (5u, 9u, service.Time.GetUtcNow().ToUnixTimeMilliseconds() * 1000),
            (answer.BootId, answer.Number, answer.ServiceTimeMicroseconds));
        Assert.Empty(service.Lab.Gloves());
    }

    [Fact]
    public async Task Reboot_StartsANewSegmentLaterOnTheSameAxis()
    {
        await using var service = await TestService.Start(customise: Setups.Of(new Probe()));
        using var socket = TestService.NewSocket();
        var firstBoot = Wire.Datagrams("glove", 101, new EncoderOptions { BootId = 1 });

        await service.Send(socket, firstBoot[..100]);
        await service.Send(socket, [.. Wire.Datagrams("glove", 50, new EncoderOptions { BootId = 2 }), firstBoot[100]]);
        service.Time.Advance(TimeSpan.FromSeconds(3));

        var events = await Eventually.Get(() => service.Events("glove"), found => found.Length == 2);
        Assert.Equal([100, 50], events.Select(segment => segment.GetProperty("frames").GetInt32()));
        Assert.True(events[1].GetProperty("start").GetDouble() > events[0].GetProperty("end").GetDouble() + 1);
        Assert.Equal(
            (1, 0, 1), (service.Glove("glove").Reboots, service.Glove("glove").FramesLost, service.Glove("glove").FramesLate));
    }

    [Fact]
    public async Task RestartWithTheSameBootId_IsTakenAsARebootAfterSilence()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();

        await service.Send(socket, Wire.Datagrams("glove", 30));
        service.Time.Advance(TimeSpan.FromSeconds(3));
        await service.Send(socket, Wire.Datagrams("glove", 30));

        Assert.Equal((60, 1), (service.Glove("glove").FramesReceived, service.Glove("glove").Reboots));
    }

    [Fact]
    public async Task DriftingClock_ShowsInTheRate()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();

        // The glove's second lasts 1.01 s.
        foreach (var halfSecond in Wire.Datagrams("glove", 2120, new EncoderOptions { FramesPerDatagram = 2 }).Chunk(53))
        {
            service.Time.Advance(TimeSpan.FromSeconds(0.505));
            await service.Send(socket, halfSecond);
        }

        await Eventually.True(() => Math.Abs((service.Glove("glove").RateHertz ?? 0) - (212 / 1.01)) < 0.01);
        Assert.Equal(212, service.Glove("glove").NominalRateHertz);
    }

    [Fact]
    public async Task TextGlove_IsKnownByItsAddressAndMarkedAsEstimated()
    {
        await using var service = await TestService.Start();
        using UdpClient first = TestService.NewSocket(), beside = TestService.NewSocket(), rebooted = TestService.NewSocket();

        await service.Send(first, Wire.Text(0), Wire.Text(1), Wire.Text(1), Wire.Text(2));
        await service.Send(beside, Wire.Text(3));
        service.Time.Advance(TimeSpan.FromSeconds(1.5));
        await service.Send(rebooted, Wire.Text(4));

        Assert.Equal(["127.0.0.1", beside.Client.LocalEndPoint!.ToString()], service.Lab.Gloves().Select(glove => glove.Id));
        var glove = await service.Json("/api/v1/gloves/127.0.0.1");
        Assert.Equal((4, 1), (glove.GetProperty("framesReceived").GetInt32(), glove.GetProperty("framesDuplicated").GetInt32()));
        Assert.True(glove.GetProperty("estimated").GetBoolean());
        Assert.Equal(16, glove.GetProperty("sensors").GetArrayLength());
    }

    [Fact]
    public async Task SilentGlove_IsFinishedThenRetiredWithItsEventsAndCountsKept()
    {
        await using var service = await TestService.Start(customise: Setups.Of(new Probe()));
        using var socket = TestService.NewSocket();
        await service.Send(socket, Wire.Datagrams("glove", 10));

        service.Time.Advance(TimeSpan.FromSeconds(2));
        await Eventually.True(() => service.Glove("glove").State == GloveState.Silent);
        Assert.Equal(2, await service.Metric("motionstream_glove_silence_seconds{glove=\"glove\"}"));
        service.Time.Advance(TimeSpan.FromSeconds(60));
        await Eventually.True(() => service.Lab.Gloves().Count == 0);

        Assert.Single(await service.Events("glove"));
        Assert.Equal(10, await service.Metric("motionstream_frames_received_total{protocol=\"binary\"}"));
        Assert.DoesNotContain("glove=\"glove\"", await service.Http.GetStringAsync("/metrics"), StringComparison.Ordinal);
        await service.Send(socket, Wire.Datagrams("glove", 3));
        Assert.Equal((GloveState.Streaming, 3), (service.Glove("glove").State, service.Glove("glove").FramesReceived));
    }

    [Fact]
    public async Task FloodOfNewIds_EvictsNobodyAndAddsNothingBeyondTheCap()
    {
        await using var service =
            await TestService.Start(settings => settings with { Pipeline = settings.Pipeline with { MaximumGloves = 4 } });
        using var socket = TestService.NewSocket();
        var working = Wire.Datagrams("working", 20);

        await service.Send(socket, working[..10]);
        await service.Send(socket, Enumerable.Range(0, 500).Select(number => Wire.Datagrams($"flood-{number}", 1)[0]));
        await service.Send(socket, working[10..]);

        Assert.Equal((4, 20), (service.Lab.Gloves().Count, service.Glove("working").FramesReceived));
        Assert.Equal(497, await service.Refused("too_many_gloves"));
    }
}
