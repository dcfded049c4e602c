using System.Net;
using System.Text.Json;
using MotionStream.Cli.Demo;
using MotionStream.Recognition;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Sending;

namespace MotionStream.Cli.Tests.Cluster;

/// <summary>Failure detection runs on real time, so nothing else in this project runs beside a cluster.</summary>
[CollectionDefinition(nameof(TestCluster), DisableParallelization = true)]
public sealed class Alone;

/// <summary>Three real processes on loopback, which keep their ports and folders through restarts.</summary>
internal sealed class TestCluster : IAsyncDisposable
{
    public const int GloveCount = 30;

    private static readonly Lazy<IMovementModel> TrainedModel = new(() => DemoLab.Train(CancellationToken.None));

    private readonly TemporaryFolder _folder = new();
    private readonly ServiceProcess?[] _nodes = new ServiceProcess?[3];
    private readonly string[] _udp = ["127.0.0.1:0", "127.0.0.1:0", "127.0.0.1:0"];
    private readonly string[] _flags;
    private readonly CancellationTokenSource _stopSending = new();
    private Task _sending = Task.CompletedTask;

    public TestCluster(bool withDefaultModel = true, params string[] flags)
    {
        Model.Save(ModelPath);
        _flags = withDefaultModel ? ["--model", ModelPath, .. flags] : flags;
    }

    public static IMovementModel Model => TrainedModel.Value;

    public static IReadOnlyList<Recording> Hands { get; } =
    [
        .. Enumerable.Range(101, 3).Select(person =>
            SimulatedHand.Improvise(
                10, new PerformanceOptions { Person = person, MinimumPauseSeconds = 0.4, MaximumPauseSeconds = 0.6 })),
    ];

    public string ModelPath => _folder.PathOf("hand.model");

    public IReadOnlyList<string> Names { get; } = [.. Enumerable.Range(0, 3).Select(_ => FreePorts.Next().ToString())];

    public IReadOnlyList<IPEndPoint> Udp => [.. _udp.Select(IPEndPoint.Parse)];

    public ServiceProcess this[int index] => _nodes[index]!;

    private IEnumerable<ServiceProcess> Running => _nodes.OfType<ServiceProcess>().Where(node => !node.HasExited);

    /// <summary>Gloves that perform until they are stopped.</summary>
    public static SimulatedGlove[] EndlessGloves(int count = GloveCount, string prefix = "glove") =>
    [
        .. Enumerable.Range(0, count).Select(index =>
            new SimulatedGlove(
                FrameSources.Looped(Hands[index % Hands.Count], 600),
                new GloveOptions($"{prefix}-{index}") { FramesPerDatagram = 4 })),
    ];

    /// <summary>Starts some nodes, and waits until every running node sees every other as up.</summary>
    public async Task Start(params int[] indexes)
    {
        await Task.WhenAll(indexes.Select(async index =>
        {
            await (_nodes[index]?.DisposeAsync() ?? ValueTask.CompletedTask);
            _nodes[index] = null;
            _nodes[index] = await ServiceProcess.Start(
                _folder.PathOf($"node-{index}"),
                ["--udp", _udp[index], "--node", Names[index], "--seeds", string.Join(',', Names), .. _flags]);
            _udp[index] = this[index].Udp;
        }));
        foreach (var node in Running)
        {
            await Eventually.Get(
                () => node.List("/api/v1/nodes"), nodes => nodes.Count(other => other.Text("state") == "up") == Running.Count());
            await Eventually.Get(() => node.Http.GetAsync("/readyz"), answer => answer.IsSuccessStatusCode);
        }
    }

    /// <summary>Sends until <see cref="StopSending"/>, or until the test ends in whatever way.</summary>
    public void StartSending(IReadOnlyList<IPEndPoint> nodes, SimulatedGlove[] gloves) =>
        _sending = UdpSender.SendAsync(nodes, gloves, stop: _stopSending.Token);

    public async Task StopSending()
    {
        await _stopSending.CancelAsync();
        await _sending.WaitAsync(Eventually.Deadline);
    }

    public Task<JsonElement[]> GlovesAt(int index, Func<JsonElement, bool> each, int count = GloveCount) =>
        Eventually.Get(() => this[index].List("/api/v1/gloves"), gloves => gloves.Count(each) == count);

    public async ValueTask DisposeAsync()
    {
        foreach (var node in _nodes.OfType<ServiceProcess>())
        {
            await node.DisposeAsync();
        }

        await StopSending();
        _stopSending.Dispose();
        _folder.Dispose();
    }
}
