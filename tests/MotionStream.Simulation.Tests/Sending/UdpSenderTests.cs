using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Sending;

namespace MotionStream.Simulation.Tests.Sending;

public sealed class UdpSenderTests : IDisposable
{
    private static readonly Recording Motion = SimulatedHand.Aimless(1, new PerformanceOptions());
    private static readonly LabKey Key = new("a key for these tests");

    private readonly UdpClient _service = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly List<Arrival> _arrivals = [];
    private long _handled;

    private IPEndPoint Address => (IPEndPoint)_service.Client.LocalEndPoint!;

    private SenderOptions BackPressure => new()
    {
        Speed = double.PositiveInfinity,
        CanSend = sent => sent - Interlocked.Read(ref _handled) < 32,
        DiscoveryPatience = Eventually.Deadline,
    };

    public void Dispose() => _service.Dispose();

    [Fact]
    public async Task BackPressure_EveryDatagramOfEveryGloveArrives()
    {
        var sending = UdpSender.SendAsync(Address, [.. "abcd".Select(id => Glove(3, new GloveOptions($"{id}")))], BackPressure);

        await ServeUntilEnded(gloves: 4);

        Assert.Equal(_arrivals.Count, (await sending).Datagrams);
        Assert.All(_arrivals.CountBy(arrival => arrival.Glove), count => Assert.Equal((3 * 212) + 3, count.Value));
    }

    [Fact]
    public async Task Key_FramesWaitForDiscoveryAndEchoTheServiceTime()
    {
        var sending = UdpSender.SendAsync(Address, [Glove(1, new GloveOptions("a") { Key = Key })], BackPressure);

        await ServeUntilEnded(gloves: 1, Key);
        await sending;

        Assert.Equal(DatagramKind.Discovery, _arrivals[0].Kind);
        Assert.Equal(212, _arrivals.Count(arrival => arrival is { Kind: DatagramKind.Frames, ServiceTime: 42 }));
    }

    [Fact]
    public async Task NewAddress_ComesFromAnotherPort()
    {
        var glove = Glove(2.5, new GloveOptions("a") { Faults = new FaultPlan { NewAddressEverySeconds = 1 } });
        var sending = UdpSender.SendAsync(Address, [glove], BackPressure);

        await ServeUntilEnded(gloves: 1);
        await sending;

        Assert.Equal(2, _arrivals.Zip(_arrivals.Skip(1)).Count(pair => pair.First.Port != pair.Second.Port));
    }

    [Fact]
    public async Task Cancelled_EndsTheStream()
    {
        using var stop = new CancellationTokenSource();
        var glove = Glove(double.PositiveInfinity, new GloveOptions("a"));
        var sending = UdpSender.SendAsync(Address, [glove], BackPressure, stop.Token);
        await Eventually.True(() => _service.Available > 0);

        await stop.CancelAsync();
        await sending;
        await ServeUntilEnded(gloves: 1);

        Assert.Equal(glove.Tally.FramesSent, _arrivals.Count(arrival => arrival.Kind == DatagramKind.Frames));
    }

    [Fact]
    public async Task Redirect_IsFollowedUntilThatNodeGoesQuiet()
    {
        using var owner = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        using var stop = new CancellationTokenSource();
        var glove = Glove(double.PositiveInfinity, new GloveOptions("a"));
        var sending = UdpSender.SendAsync(Address, [glove], new SenderOptions { Speed = 0.1 }, stop.Token);
        var first = await _service.ReceiveAsync().WaitAsync(Eventually.Deadline);

        var writer = new DatagramWriter("a", key: null) { BootId = new Datagram(first.Buffer).BootId };
        owner.Send(writer.Write(DatagramKind.Redirect), first.RemoteEndPoint);

        await Await(owner, DatagramKind.Frames);
        await Await(_service, DatagramKind.Discovery);
        await Await(_service, DatagramKind.Frames);
        await stop.CancelAsync();
        await sending;
    }

    [Fact]
    public async Task FirstNodeIsSilent_TheNextIsTried()
    {
        using var silent = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        IPEndPoint[] nodes = [(IPEndPoint)silent.Client.LocalEndPoint!, Address];
        using var stop = new CancellationTokenSource();
        var options = new SenderOptions { DiscoveryPatience = Eventually.Deadline };

        var sending = UdpSender.SendAsync(nodes, [Glove(1, new GloveOptions("a") { Key = Key })], options, stop.Token);

        await Await(silent, DatagramKind.Discovery);
        await Await(_service, DatagramKind.Discovery);
        await stop.CancelAsync();
        await sending;
    }

    [Theory]
    [InlineData(4, double.PositiveInfinity)]
    [InlineData(double.PositiveInfinity, 700)]
    public async Task NobodyListening_SendsEverythingNoSoonerThanAllowed(double speed, double datagramsPerSecond)
    {
        var address = Address;
        _service.Close();
        var options = new SenderOptions { Speed = speed, MaximumDatagramsPerSecond = datagramsPerSecond };

        var report = await UdpSender.SendAsync(address, [Glove(1, new GloveOptions("a"))], options);

        Assert.Equal((215, 0), (report.Datagrams, report.FailedSends));
        Assert.True(Stopwatch.GetElapsedTime(report.StartTimestamp).TotalSeconds > 0.24);
    }

    private static SimulatedGlove Glove(double seconds, GloveOptions options) =>
        new(FrameSources.Looped(Motion, seconds), options);

    private static async Task Await(UdpClient node, DatagramKind kind)
    {
        using var deadline = new CancellationTokenSource(Eventually.Deadline);
        while (new Datagram((await node.ReceiveAsync(deadline.Token)).Buffer).Kind != kind)
        {
        }
    }

    private async Task ServeUntilEnded(int gloves, LabKey? key = null)
    {
        for (var ends = 0; ends < 3 * gloves; Interlocked.Increment(ref _handled))
        {
            var received = await _service.ReceiveAsync().WaitAsync(Eventually.Deadline);
            Assert.Equal(Refusal.None, Datagram.Check(received.Buffer, key));
            var datagram = new Datagram(received.Buffer);
            var id = Encoding.ASCII.GetString(datagram.GloveId);
            _arrivals.Add(new Arrival(id, datagram.Kind, datagram.ServiceTimeMicroseconds, received.RemoteEndPoint.Port));
            ends += datagram.Kind == DatagramKind.End ? 1 : 0;
            if (datagram.Kind == DatagramKind.Discovery)
            {
                var writer = new DatagramWriter(id, key)
                {
                    BootId = datagram.BootId,
                    Number = datagram.Number,
                    ServiceTimeMicroseconds = 42,
                };
                _service.Send(writer.Write(DatagramKind.KeepAlive), received.RemoteEndPoint);
            }
        }
    }

    private sealed record Arrival(string Glove, DatagramKind Kind, long ServiceTime, int Port);
}
