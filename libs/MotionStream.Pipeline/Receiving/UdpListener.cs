using System.Diagnostics;
using System.Net.Sockets;

namespace MotionStream.Pipeline.Receiving;

/// <summary>
/// The thread that reads the socket. It does nothing else, so busy actors cannot make the kernel drop datagrams.
/// </summary>
internal sealed class UdpListener(UdpPort port, IDatagramReader reader, DatagramGate gate, ServiceClock clock)
{
    // From this rate on, being woken for each datagram costs more than all the work on it, so they are left to gather for a
    // millisecond. That wait is part of the latency that is reported, since it is measured from the kernel's own time stamp.
    private const int BusyDatagramsPerWindow = 100;
    private static readonly TimeSpan Window = TimeSpan.FromMilliseconds(25);

    // More than the socket's buffer holds; a flood must not keep the thread from seeing that it should stop.
    private const int DatagramsPerRound = 20_000;
    private static readonly TimeSpan StopCheckInterval = TimeSpan.FromMilliseconds(200);

    private TimeSpan _latestArrival;
    private long _windowTimestamp;
    private long _receivedBeforeWindow;
    private bool _isBusy;

    /// <summary>Runs until cancelled, and then takes what the socket still holds.</summary>
    public Task Run(CancellationToken stop) =>
        Task.Factory.StartNew(() => Listen(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Listen(CancellationToken stop)
    {
        Thread.CurrentThread.Name = "UDP listener";
        while (!stop.IsCancellationRequested)
        {
            ReadWaiting();
            if (reader.ReadsBatches && IsBusy())
            {
                Thread.Sleep(1);
            }
            else
            {
                port.Socket.Poll(StopCheckInterval, SelectMode.SelectRead);
            }
        }

        ReadWaiting();
    }

    private void ReadWaiting()
    {
        var datagram = port.Pool.Rent();
        for (var taken = 0; taken < DatagramsPerRound && reader.TryRead(datagram, out var waited); taken++)
        {
            // The two clocks are read a moment apart, which must not put arrivals out of order.
            var arrival = clock.Uptime - waited;
            datagram.ReceivedAt = _latestArrival = arrival > _latestArrival ? arrival : _latestArrival;
            gate.Take(datagram);
            port.DatagramsReceived++;
            datagram = port.Pool.Rent();
        }

        datagram.Dispose();
    }

    private bool IsBusy()
    {
        if (Stopwatch.GetElapsedTime(_windowTimestamp) >= Window)
        {
            _isBusy = port.DatagramsReceived - _receivedBeforeWindow >= BusyDatagramsPerWindow;
            (_windowTimestamp, _receivedBeforeWindow) = (Stopwatch.GetTimestamp(), port.DatagramsReceived);
        }

        return _isBusy;
    }
}
