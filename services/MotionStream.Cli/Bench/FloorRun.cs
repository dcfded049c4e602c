using System.Globalization;
using System.Net;
using System.Net.Sockets;
using MotionStream.Protocol.Binary;

namespace MotionStream.Cli.Bench;

/// <summary>
/// The least that any receiver could do: read each datagram from a blocking socket, note the time, and discard it.
/// </summary>
internal static class FloorRun
{
    private const int BufferBytes = 4 << 20;

    public static async Task<FloorResult> RunAsync(BenchLoad load, BenchTiming timing, CancellationToken cancellation)
    {
        var log = new FrameLog(load);
        using var socket =
            new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { ReceiveBufferSize = BufferBytes };
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var address = (IPEndPoint)socket.LocalEndPoint!;
        var receiving = Task.Factory.StartNew(
            () => Receive(socket, log), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        var sending = BenchSender.RunAsync(load, address.Port, metrics: null, cancellation);
        var cost = await timing.MeasureAsync(log, sending, cancellation);
        var report = await sending;
        log.ScheduleTimestamp = report.StartTimestamp;

        // An empty datagram ends the loop. It is repeated because a full buffer drops it like any other.
        do
        {
            socket.SendTo([], address);
        }
        while (await Task.WhenAny(receiving, Task.Delay(100, cancellation)) != receiving);

        return new FloorResult(timing.LatenciesOf(log), cost.CpuMicrosecondsPerFrame(load), report.Datagrams - await receiving);
    }

    private static long Receive(Socket socket, FrameLog log)
    {
        var buffer = new byte[Datagram.MaximumBytes];
        for (var received = 0L; ; received++)
        {
            var length = socket.Receive(buffer);
            if (length == 0)
            {
                return received;
            }

            var datagram = new Datagram(buffer.AsSpan(0, length));
            if (datagram.Kind == DatagramKind.Frames)
            {
                var body = new FramesBody(datagram.Body);
                log.Add(int.Parse(datagram.GloveId[1..], CultureInfo.InvariantCulture), (int)body.FirstSequence, body.FrameCount);
            }
        }
    }
}
