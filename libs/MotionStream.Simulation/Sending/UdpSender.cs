using System.Diagnostics;
using System.Net;
using System.Text;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Signals;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Simulation.Sending;

/// <summary>
/// Sends simulated gloves over UDP from one thread, which sleeps on its sockets whenever nothing is due. Glove i of n lags
/// the schedule by i/n of a datagram's period, as gloves that were switched on one by one would.
/// </summary>
public sealed class UdpSender
{
    private const int LongestBurstDatagrams = 32;

    private static readonly TimeSpan ShortestSleep = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan LongestSleep = TimeSpan.FromMilliseconds(50);

    private readonly SenderOptions _options;
    private readonly SourcePorts _ports;
    private readonly Dictionary<string, GloveConnection> _connections;
    private readonly Action<ReadOnlySpan<byte>, SocketAddress> _receive;
    private readonly long _createdTimestamp = Stopwatch.GetTimestamp();
    private long? _startTimestamp;
    private TimeSpan _nextUpkeep;
    private double _rateClockSeconds;

    private UdpSender(SourcePorts ports, SocketAddress[] services, IReadOnlyList<SimulatedGlove> gloves, SenderOptions options)
    {
        _options = options;
        _ports = ports;
        _receive = Receive;
        _connections = gloves
            .Select((glove, index) => new GloveConnection(
                glove, ports, new Route(services, index, options.FollowsRedirects), (double)index / gloves.Count))
            .ToDictionary(connection => connection.Glove.Options.Id, StringComparer.Ordinal);
    }

    private TimeSpan Now => Stopwatch.GetElapsedTime(_createdTimestamp);

    private double RunningSeconds => _startTimestamp is { } start ? Stopwatch.GetElapsedTime(start).TotalSeconds : 0;

    /// <summary>
    /// Sends until every glove has finished. Cancelling ends their streams cleanly and completes the task as usual.
    /// </summary>
    public static Task<SenderReport> SendAsync(
        IPEndPoint service, IReadOnlyList<SimulatedGlove> gloves, SenderOptions? options = null, CancellationToken stop = default)
        => SendAsync([service], gloves, options, stop);

    /// <summary>Sends to the nodes of a cluster. Glove i starts at node i mod n, and moves on when one goes quiet.</summary>
    /// <exception cref="InvalidInputException">IPv4 and IPv6 addresses are mixed.</exception>
    public static Task<SenderReport> SendAsync(
        IReadOnlyList<IPEndPoint> services,
        IReadOnlyList<SimulatedGlove> gloves,
        SenderOptions? options = null,
        CancellationToken stop = default)
    {
        var family = services[0].AddressFamily;
        return services.All(service => service.AddressFamily == family)
            ? Task.Factory.StartNew(Send, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            : throw new InvalidInputException("the service's addresses must be all IPv4 or all IPv6");

        SenderReport Send()
        {
            using var ports = new SourcePorts(family, services.All(service => IPAddress.IsLoopback(service.Address)));
            SocketAddress[] addresses = [.. services.Select(service => service.Serialize())];
            return new UdpSender(ports, addresses, gloves, options ?? new SenderOptions()).Run(stop);
        }
    }

    private SenderReport Run(CancellationToken stop)
    {
        while (_connections.Values.Any(connection => connection.AwaitsFirstAnswer)
            && Now < _options.DiscoveryPatience && !stop.IsCancellationRequested)
        {
            KeepUp();
            _ports.Listen(ShortestSleep, _receive);
        }

        _startTimestamp = Stopwatch.GetTimestamp();
        try
        {
            FollowSchedule(stop);
        }
        finally
        {
            // Also when a source fails, so that the service closes what it has instead of waiting for more.
            foreach (var connection in _connections.Values)
            {
                connection.Stop();
            }
        }

        return new SenderReport(_ports.Sent, _ports.FailedSends, _ports.LastFailure, _startTimestamp.Value);
    }

    private void FollowSchedule(CancellationToken stop)
    {
        var schedule = new PriorityQueue<GloveConnection, double>(
            from waiting in _connections.Values where !waiting.Glove.IsFinished select (waiting, waiting.NextSeconds));
        while (schedule.TryPeek(out var connection, out var dueSeconds) && !stop.IsCancellationRequested)
        {
            KeepUp();
            var nowSeconds = RunningSeconds;
            var waitSeconds = Math.Max(dueSeconds / _options.Speed, _rateClockSeconds) - nowSeconds;
            if (waitSeconds > 0 || _options.CanSend?.Invoke(_ports.Sent) == false)
            {
                var seconds = Math.Clamp(waitSeconds, ShortestSleep.TotalSeconds, LongestSleep.TotalSeconds);
                _ports.Listen(TimeSpan.FromSeconds(seconds), _receive);
                continue;
            }

            var sentBefore = _ports.Sent;
            connection.Step();
            SpendRate(_ports.Sent - sentBefore, nowSeconds);
            if (connection.Glove.IsFinished)
            {
                schedule.Dequeue();
            }
            else
            {
                schedule.DequeueEnqueue(connection, connection.NextSeconds);
            }
        }
    }

    /// <summary>
    /// Moves on the time before which nothing more may be sent. Time left unused is saved up for one short burst.
    /// </summary>
    private void SpendRate(long datagrams, double nowSeconds)
    {
        var secondsEach = 1 / _options.MaximumDatagramsPerSecond;
        _rateClockSeconds =
            Math.Max(_rateClockSeconds, nowSeconds - (LongestBurstDatagrams * secondsEach)) + (datagrams * secondsEach);
    }

    /// <summary>A sender that is never idle must still hear the service, and look for one that has gone quiet.</summary>
    private void KeepUp()
    {
        var now = Now;
        if (now < _nextUpkeep)
        {
            return;
        }

        _nextUpkeep = now + LongestSleep;
        var reads = 0;
        while (reads++ <= _connections.Count && _ports.Listen(TimeSpan.Zero, _receive))
        {
        }

        foreach (var connection in _connections.Values)
        {
            connection.SearchIfUnheard(now);
        }
    }

    private void Receive(ReadOnlySpan<byte> bytes, SocketAddress source)
    {
        if (Datagram.Check(bytes, key: null) == Refusal.None
            && _connections.TryGetValue(Encoding.ASCII.GetString(new Datagram(bytes).GloveId), out var connection))
        {
            connection.Receive(bytes, source, Now, RunningSeconds is > 0 and var seconds ? seconds * _options.Speed : 0);
        }
    }
}
