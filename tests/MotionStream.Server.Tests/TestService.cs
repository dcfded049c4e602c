using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Server.Settings;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Sending;

namespace MotionStream.Server.Tests;

/// <summary>
/// The real service on free loopback ports. Its clock stands still until a test moves it, so however slow the machine is,
/// nothing goes silent and nothing is shed.
/// </summary>
internal sealed class TestService : IAsyncDisposable
{
    private const int DatagramsInFlight = 64;

    private readonly Testing.TemporaryFolder _data = new();
    private MotionStreamService _service = null!;

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero));

    public HttpClient Http { get; private set; } = null!;

    public IPEndPoint Udp => _service.Udp;

    public Lab Lab => Get<Lab>();

    public static async Task<TestService> Start(
        Func<ServiceSettings, ServiceSettings>? change = null, Action<IServiceCollection>? customise = null)
    {
        var test = new TestService();
        var anyPort = new IPEndPoint(IPAddress.Loopback, 0);
        var settings = new ServiceSettings
        {
            Pipeline = new PipelineOptions { Udp = anyPort },
            Http = anyPort,
            DataFolder = test._data.Root,
            LogLevel = LogLevel.Critical,
        };
        test._service = await MotionStreamService.StartAsync(change?.Invoke(settings) ?? settings, services =>
        {
            services.AddSingleton<TimeProvider>(test.Time);
            customise?.Invoke(services);
        });
        test.Http = new HttpClient { BaseAddress = test._service.Http };
        return test;
    }

    public T Get<T>()
        where T : notnull => _service.Services.GetRequiredService<T>();

    /// <summary>Sends a recording as one faultless glove, and waits until all of it has been analysed.</summary>
    public Task Replay(Recording recording, string gloveId) =>
        Send(new SimulatedGlove(FrameSources.Of(recording), new GloveOptions(gloveId)));

    /// <summary>Sends gloves as fast as the service takes them, and waits until it has analysed everything.</summary>
    public async Task Send(params SimulatedGlove[] gloves)
    {
        var (port, lab) = (Get<UdpPort>(), Lab);
        var before = port.DatagramsReceived;
        var options = new SenderOptions
        {
            Speed = double.PositiveInfinity,
            CanSend =
                sent => sent - (port.DatagramsReceived - before) + lab.QueuedDatagrams + lab.QueuedBlocks < DatagramsInFlight,
        };
        var report = await UdpSender.SendAsync(Udp, gloves, options).WaitAsync(Testing.Eventually.Deadline);
        await Testing.Eventually.True(() => port.DatagramsReceived - before >= report.Datagrams);
        await Idle();
    }

    /// <summary>Sends raw datagrams from a socket, and waits until the service has dealt with them.</summary>
    public async Task Send(UdpClient from, params IEnumerable<byte[]> datagrams)
    {
        var port = Get<UdpPort>();
        foreach (var batch in datagrams.Chunk(DatagramsInFlight))
        {
            var expected = port.DatagramsReceived + batch.Length;
            foreach (var datagram in batch)
            {
                await from.SendAsync(datagram, Udp);
            }

            await Testing.Eventually.True(() => port.DatagramsReceived >= expected);
            await Idle();
        }
    }

    public Task Idle() => Testing.Eventually.True(() => Lab.IsIdle);

    public GloveStatus Glove(string id) => Lab.Glove(id) ?? throw new InvalidOperationException($"There is no glove {id}.");

    public async Task<JsonElement> Json(string route) => JsonElement.Parse(await Http.GetStringAsync(route));

    public async Task<JsonElement[]> Events(string gloveId) =>
        [.. (await Json($"/api/v1/events?glove={gloveId}")).EnumerateArray()];

    /// <summary>One series of /metrics, named with its labels as it stands there.</summary>
    public async Task<double> Metric(string series)
    {
        var line = (await Http.GetStringAsync("/metrics")).Split('\n')
            .Single(line => line.StartsWith(series + " ", StringComparison.Ordinal));
        return double.Parse(line[series.Length..], CultureInfo.InvariantCulture);
    }

    public Task<double> Refused(string cause) => Metric($"motionstream_datagrams_refused_total{{cause=\"{cause}\"}}");

    public static UdpClient NewSocket(string address = "127.0.0.1") => new(new IPEndPoint(IPAddress.Parse(address), 0));

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await _service.DisposeAsync();
        _data.Dispose();
    }
}
