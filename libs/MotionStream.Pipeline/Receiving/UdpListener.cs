using System.Net.Sockets;

namespace MotionStream.Pipeline.Receiving;

/// <summary>The thread that reads the socket. It is not the pool's, so busy actors cannot make the kernel drop datagrams.</summary>
internal sealed class UdpListener(UdpPort port, DatagramGate gate, ServiceClock clock)
{
    private static readonly TimeSpan StopCheckInterval = TimeSpan.FromMilliseconds(200);

    private readonly DatagramPool _pool = new(port.EndPoint.AddressFamily);

    /// <summary>Runs until cancelled, and then takes what the socket still holds.</summary>
    public Task Run(CancellationToken stop) =>
        Task.Factory.StartNew(() => Listen(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Listen(CancellationToken stop)
    {
        Thread.CurrentThread.Name = "UDP listener";
        while (!stop.IsCancellationRequested)
        {
            if (port.Socket.Poll(StopCheckInterval, SelectMode.SelectRead))
            {
                ReceiveOne();
            }
        }

        // Bounded, because gloves go on sending.
        for (var left = port.Socket.ReceiveBufferSize / 256; left > 0 && port.Socket.Poll(0, SelectMode.SelectRead); left--)
        {
            ReceiveOne();
        }
    }

    private void ReceiveOne()
    {
        var datagram = _pool.Rent();
        try
        {
            datagram.Length = port.Socket.ReceiveFrom(datagram.Buffer, SocketFlags.None, datagram.Source);
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.MessageSize)
        {
            datagram.Length = datagram.Buffer.Length;
        }
        catch (SocketException error) when (error.SocketErrorCode is SocketError.ConnectionReset or SocketError.NetworkReset)
        {
            // Windows reports here that an earlier answer found nobody.
            datagram.Dispose();
            return;
        }

        datagram.ReceivedAt = clock.Uptime;
        gate.Take(datagram);
        port.DatagramsReceived++;
    }
}
