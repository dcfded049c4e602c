using System.Net;
using MotionStream.Protocol.Binary;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Server.Tests.Pipeline;

public sealed class LabKeyTests
{
    private static readonly LabKey Key = new("the key of this test lab");

    [Fact]
    public async Task GloveWithTheKey_DiscoversAndIsHeard()
    {
        await using var service = await Start();

        await service.Send(new SimulatedGlove(FrameSources.Looped(Wire.Motion, 1), new GloveOptions("glove") { Key = Key }));

        Assert.Equal(212, service.Glove("glove").FramesReceived);
    }

    [Fact]
    public async Task NoTagOrAnotherKey_Refused()
    {
        await using var service = await Start();
        using var socket = TestService.NewSocket();
        var wrong = new EncoderOptions { Key = new LabKey("the key of another lab") };

        await service.Send(
            socket, [.. Wire.Datagrams("glove", 2, null, Now(service)), .. Wire.Datagrams("glove", 3, wrong, Now(service))]);

        Assert.Equal(5, await service.Refused("unauthenticated"));
        Assert.Empty(service.Lab.Gloves());
    }

    [Fact]
    public async Task CapturedDatagrams_RefusedAtOnceAfterARebootAndAfterRetirement()
    {
        await using var service = await Start();
        using var socket = TestService.NewSocket();
        var captured = Wire.Datagrams("glove", 10, new EncoderOptions { Key = Key, BootId = 1 }, Now(service));

        await service.Send(socket, [.. captured, .. captured]);
        await service.Send(
            socket, [.. Wire.Datagrams("glove", 5, new EncoderOptions { Key = Key, BootId = 2 }, Now(service)), .. captured]);
        Assert.Equal((15, 20), (service.Glove("glove").FramesReceived, await service.Refused("replayed")));

        service.Time.Advance(TimeSpan.FromMinutes(2));
        await Eventually.True(() => service.Lab.Gloves().Count == 0);
        await service.Send(socket, captured);

        Assert.Equal(30, await service.Refused("replayed"));
        Assert.Empty(service.Lab.Gloves());
    }

    [Fact]
    public async Task DatagramsFromBeforeTheServiceStarted_Refused()
    {
        await using var service = await Start();
        using var socket = TestService.NewSocket();

        await service.Send(socket, Wire.Datagrams("glove", 3, new EncoderOptions { Key = Key }, Now(service) - 1));

        Assert.Equal(3, await service.Refused("replayed"));
    }

    [Theory]
    [InlineData("127.0.0.0/8", 1)]
    [InlineData("127.9.9.9/32", 0)]
    public async Task Text_AcceptedOnlyFromListedAddresses(string listed, int gloves)
    {
        await using var service = await Start(IPNetwork.Parse(listed));
        using var socket = TestService.NewSocket();

        await service.Send(socket, Wire.Text(0));

        Assert.Equal((gloves, 1 - gloves), (service.Lab.Gloves().Count, await service.Refused("unlisted_address")));
    }

    private static long Now(TestService service) => service.Time.GetUtcNow().ToUnixTimeMilliseconds() * 1000;

    private static Task<TestService> Start(params IPNetwork[] textNetworks) =>
        TestService.Start(
            settings => settings with { Pipeline = settings.Pipeline with { Key = Key, TextNetworks = textNetworks } });
}
