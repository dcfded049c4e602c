using System.Net;
using System.Net.Sockets;
using MotionStream.Pipeline.Receiving;

namespace MotionStream.Server.Tests.Pipeline;

public sealed class DatagramReaderTests
{
    [Theory]
    [InlineData(false, "127.0.0.1")]
    [InlineData(true, "127.0.0.1")]
    [InlineData(false, "::1")]
    [InlineData(true, "::1")]
    public void EitherReader_GivesEveryDatagramInOrderWithItsSource(bool isBatched, string address)
    {
        Assert.SkipWhen(isBatched && !LinuxDatagramReader.IsSupported, "Batched reads need 64-bit Linux.");
        using UdpClient receiver = Bind(address), sender = Bind(address);
        receiver.Client.ReceiveBufferSize = 1 << 20;
        IDatagramReader reader = isBatched
            ? new LinuxDatagramReader(receiver.Client, withTimestamps: true)
            : new PortableDatagramReader(receiver.Client);
        var random = new Random(1);
        var sent = Enumerable.Range(0, 100).Select(index => random.GetItems<byte>([1, 2, 3], index * 15)).ToList();

        sent.ForEach(bytes => sender.Send(bytes, (IPEndPoint)receiver.Client.LocalEndPoint!));

        using var datagram = ReceivedDatagram.NewPool(receiver.Client.AddressFamily).Rent();
        foreach (var bytes in sent)
        {
            Assert.True(SpinWait.SpinUntil(() => reader.TryRead(datagram, out _), Eventually.Deadline));
            Assert.Equal(bytes.Take(ReceivedDatagram.BufferBytes), datagram.Bytes.ToArray());
            Assert.Equal(sender.Client.LocalEndPoint, datagram.Source.ToEndPoint());
        }

        Assert.False(reader.TryRead(datagram, out _));
    }

    [Fact]
    public async Task FullSocket_ShowsAsKernelDrops()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux tells.");
        using var port = new UdpPort(new() { Udp = new IPEndPoint(IPAddress.Loopback, 0) });
        using var sender = Bind("127.0.0.1");
        port.Socket.ReceiveBufferSize = 4096;

        for (var sent = 0; sent < 100; sent++)
        {
            await sender.SendAsync(new byte[1000], port.EndPoint);
        }

        var (reader, datagram, read) =
            (new PortableDatagramReader(port.Socket), ReceivedDatagram.NewPool(AddressFamily.InterNetwork).Rent(), 0);
        await Eventually.True(() => (read += reader.TryRead(datagram, out _) ? 1 : 0) + port.KernelDrops() == 100);
        Assert.InRange(read, 1, 10);
    }

    private static UdpClient Bind(string address)
    {
        try
        {
            return TestService.NewSocket(address);
        }
        catch (SocketException error)
        {
            Assert.Skip($"This machine has no {address}: {error.Message}");
            throw;
        }
    }
}
