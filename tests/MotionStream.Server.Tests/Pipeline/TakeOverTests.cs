using System.Buffers.Binary;
using MotionStream.Pipeline.Cluster.Mirror;
using MotionStream.Pipeline.Gloves;
using MotionStream.Protocol.Binary;

namespace MotionStream.Server.Tests.Pipeline;

/// <summary>A second service carries on from the report of a first, as a node does when a glove moves to it.</summary>
public sealed class TakeOverTests
{
    [Fact]
    public async Task RepeatFirstAndFramesMissed_SameAxisAndExactCounts()
    {
        var (probe, datagrams) = (new Probe(), Wire.Datagrams("glove", 100));
        await using var second = await TakeOver(datagrams[..40], probe);
        using var socket = TestService.NewSocket();

        await second.Send(socket, [datagrams[39], .. datagrams[70..]]);

        var glove = second.Glove("glove");
        Assert.Equal((70, 30, 0), (glove.FramesReceived, glove.FramesLost, glove.Reboots));
        Assert.Equal(99 / 212.0, probe.TimesSeconds.Last(), 1e-5);
    }

    [Fact]
    public async Task MovementRepeatedByTheGlove_IsNotReportedAgain()
    {
        await using var second = await TakeOver([Movement(number: 0, index: 0)], new Probe());
        using var socket = TestService.NewSocket();

        await second.Send(socket, Movement(number: 1, index: 0), Movement(number: 2, index: 1), Movement(number: 3, index: 1));

        Assert.Equal(1, Assert.Single(await second.Events("glove")).GetProperty("start").GetDouble());
    }

    private static async Task<TestService> TakeOver(IEnumerable<byte[]> sentToFirst, Probe probe)
    {
        await using var first = await TestService.Start();
        using var socket = TestService.NewSocket();
        await first.Send(socket, sentToFirst);
        Glove glove = first.Lab.Find("glove")!;
        await first.Lab.ReleaseAsync(glove);

        var second = await TestService.Start(customise: Setups.Of(probe));
        second.Time.Advance(TimeSpan.FromMinutes(5));
        second.Lab.Elsewhere.AddHandedOver(GloveReport.Of(glove, second.Time.GetUtcNow()));
        return second;
    }

    /// <summary>A wave that starts, ends and is decided at the second given by its index.</summary>
    private static byte[] Movement(uint number, uint index)
    {
        byte[] body = [.. new byte[28], 80, 4, .. "wave"u8];
        BinaryPrimitives.WriteUInt32LittleEndian(body, index);
        Array.ForEach([4, 12, 20], offset => BinaryPrimitives.WriteInt64LittleEndian(body.AsSpan(offset), index * 1_000_000L));
        return new DatagramWriter("glove", null) { Number = number }.Write(DatagramKind.Movement, body).ToArray();
    }
}
