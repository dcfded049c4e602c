using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MotionStream.Cli.Bench;
using MotionStream.Cli.Demo;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Cluster;
using MotionStream.Pipeline.Telemetry;
using MotionStream.Server;
using MotionStream.Server.Settings;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Sending;
using MotionStream.Testing;

namespace MotionStream.Benchmarks.Service;

/// <summary>
/// <c>report forwarding</c>: what it costs when a glove's datagrams go by way of another node. Two nodes and the sender share
/// this process and talk over real sockets; all gloves start at the first node, and either follow redirects or do not.
/// </summary>
internal sealed class ForwardingReport : IReport
{
    private static readonly BenchTiming Timing = new(WarmUpSeconds: 6, MeasuredSeconds: 8);
    private static readonly BenchLoad Load = new(Gloves: 64, FramesPerDatagram: 1, Timing.TotalSeconds);

    public string Name => "forwarding";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        using var folder = new TemporaryFolder();
        DemoLab.Train(CancellationToken.None).Save(folder.PathOf("model"));
        await output.WriteLineAsync(
            "| Way | Gloves of the second node | Their p50, ms | Their p99, ms | Cores, all told |\n|---|---|---|---|---|");
        var direct = await MeasureAsync(folder, followsRedirects: true, output);
        var forwarded = await MeasureAsync(folder, followsRedirects: false, output);
        await output.WriteLineAsync(
            $"\nForwarding costs {(forwarded.Cores - direct.Cores) * 1e6 / (forwarded.Gloves * 212):0} µs of CPU for each datagram.");
    }

    private static async Task<(double Cores, int Gloves)> MeasureAsync(
        TemporaryFolder folder, bool followsRedirects, TextWriter output)
    {
        IPEndPoint[] seeds = [FreePorts.Next(), FreePorts.Next()];
        await using var first = await StartAsync(folder, seeds[0], seeds);
        await using var second = await StartAsync(folder, seeds[1], seeds);
        await Eventually.True(
            () => new[] { first, second }.All(node => node.Services.GetRequiredService<PipelineRunner>().IsReady));

        var log = new FrameLog(Load);
        second.Services.GetRequiredService<PipelineTelemetry>().FramesAnalysed += log.AddAnalysed;
        var hand = SimulatedHand.Improvise(20, new PerformanceOptions { MinimumPauseSeconds = 0, MaximumPauseSeconds = 0 });
        var gloves = Enumerable.Range(0, Load.Gloves)
            .Select(
                index => new SimulatedGlove(FrameSources.Looped(hand, Load.Seconds, index * 61), new GloveOptions($"g{index}")));

        var sending = UdpSender.SendAsync(first.Udp, [.. gloves], new SenderOptions { FollowsRedirects = followsRedirects });
        var cost = await Timing.MeasureAsync(log, sending, CancellationToken.None);
        log.ScheduleTimestamp = (await sending).StartTimestamp;

        var latency = Timing.LatenciesOf(log);
        var owned = second.Services.GetRequiredService<Lab>().Gloves().Count(glove => glove.Node == seeds[1].ToString());
        await output.WriteLineAsync(
            $"| {(followsRedirects ? "Direct" : "Forwarded")} | {owned} | {latency.P50Milliseconds} | {latency.P99Milliseconds} | {cost.Cores:0.00} |");
        return (cost.Cores, owned);
    }

    private static Task<MotionStreamService> StartAsync(TemporaryFolder folder, IPEndPoint node, IPEndPoint[] seeds) =>
        MotionStreamService.StartAsync(new ServiceSettings
        {
            Pipeline =
                new PipelineOptions { Udp = new IPEndPoint(IPAddress.Loopback, 0), Cluster = new ClusterOptions(node, seeds) },
            Http = new IPEndPoint(IPAddress.Loopback, 0),
            ModelPath = folder.PathOf("model"),
            DataFolder = folder.PathOf($"{node.Port}"),
            LogLevel = LogLevel.Critical,
        });
}
