using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Telemetry;
using MotionStream.Recognition;
using MotionStream.Server;
using MotionStream.Server.Settings;

namespace MotionStream.Cli.Bench;

/// <summary>The real service, with its default settings, under one load.</summary>
/// <param name="surgeGloves">How many more gloves join for a while; 0 for none.</param>
internal sealed class ServiceRun(BenchLoad load, BenchTiming timing, int surgeGloves)
{
    // The surge's gloves take a while to join, and the service bears a backlog for a second before it sheds.
    private const double SheddingBeginsSeconds = 4;

    private readonly FrameLog _log = new(load);
    private readonly BenchLoad _surge = load with { Gloves = surgeGloves, Seconds = timing.MeasuredSeconds / 2, Prefix = 's' };
    private long _events;

    public async Task<BenchResult> RunAsync(string modelPath, string dataFolder, CancellationToken cancellation)
    {
        var anyPort = new IPEndPoint(IPAddress.Loopback, 0);
        var pipeline = new PipelineOptions { Udp = anyPort, MaximumGloves = load.Gloves + surgeGloves };
        await using var service = await MotionStreamService.StartAsync(new ServiceSettings
        {
            Pipeline = pipeline,
            Http = anyPort,
            ModelPath = modelPath,
            DataFolder = dataFolder,
            LogLevel = LogLevel.Error,
        });
        var lab = service.Services.GetRequiredService<Lab>();
        service.Services.GetRequiredService<PipelineTelemetry>().FramesAnalysed += _log.AddAnalysed;
        using var listening = lab.Events.Listen(found => _events += found.Event is MovementEvent ? 1 : 0);

        var heapBefore = GC.GetTotalMemory(forceFullCollection: true);
        await Task.Delay(TimeSpan.FromSeconds(timing.WarmUpSeconds / 2), cancellation);
        var idle = await ProcessCost.OverAsync(timing.WarmUpSeconds / 2, cancellation);

        var sending = BenchSender.RunAsync(load, service.Udp.Port, new Uri(service.Http, "/metrics"), cancellation);
        var surging = SurgeAsync(service.Udp.Port, cancellation);
        var cost = await timing.MeasureAsync(_log, sending, cancellation);
        _log.ScheduleTimestamp = (await sending).StartTimestamp;
        var surgeTimestamp = await surging;
        await Task.Delay(pipeline.LatencyBudget * 10, cancellation);

        var (frames, workingSet, heap) = (lab.Frames, Environment.WorkingSet, GC.GetTotalMemory(forceFullCollection: true));
        return new BenchResult
        {
            Gloves = load.Gloves,
            FramesPerDatagram = load.FramesPerDatagram,
            FramesSent = ((long)load.Gloves * load.FramesEach) + ((long)_surge.Gloves * _surge.FramesEach),
            FramesProcessed = frames.Received - frames.Shed,
            FramesShed = frames.Shed,
            FramesLost = frames.Lost,
            DatagramsDropped = service.Services.GetRequiredService<UdpPort>().KernelDrops(),
            Events = _events,
            Latency = timing.LatenciesOf(_log),
            CpuMicrosecondsPerFrame = cost.CpuMicrosecondsPerFrame(load),
            BytesPerFrame = cost.BytesPerFrame(load),
            FullCollections = cost.FullCollections,
            KilobytesPerGlove = Math.Round((heap - heapBefore) / 1e3 / (load.Gloves + surgeGloves)),
            WorkingSetMegabytes = Math.Round(workingSet / 1e6),
            IdleCores = Math.Round(idle.Cores, 4),
            Surge = surgeTimestamp is { } timestamp ? Judge(timestamp, pipeline.LatencyBudget) : null,
        };
    }

    /// <returns>When the surge's schedule began.</returns>
    private async Task<long?> SurgeAsync(int port, CancellationToken cancellation)
    {
        if (surgeGloves == 0)
        {
            return null;
        }

        await _log.Started.WaitAsync(cancellation);
        await Task.Delay(TimeSpan.FromSeconds(timing.WarmUpSeconds), cancellation);
        return (await BenchSender.RunAsync(_surge, port, metrics: null, cancellation)).StartTimestamp;
    }

    private SurgeResult Judge(long surgeTimestamp, TimeSpan budget)
    {
        var startSeconds = Stopwatch.GetElapsedTime(_log.ScheduleTimestamp, surgeTimestamp).TotalSeconds;
        var endSeconds = startSeconds + _surge.Seconds;
        var during = _log.Between(Math.Min(startSeconds + SheddingBeginsSeconds, endSeconds), endSeconds).ToList();
        var shares = during.GroupBy(frame => frame.Glove)
            .Select(glove => glove.Average(frame => frame.LatencySeconds is null ? 0 : 1)).DefaultIfEmpty();
        var recoverySeconds = Enumerable.Range(0, Math.Max(0, (int)((load.Seconds - endSeconds - 1) * 10)))
            .Select(tenths => (double?)tenths / 10)
            .FirstOrDefault(delay => IsWell(endSeconds + delay!.Value, budget));
        return new SurgeResult(
            surgeGloves, Latencies.Of(during), Math.Round(shares.Min(), 3), Math.Round(shares.Max(), 3),
            recoverySeconds);
    }

    private bool IsWell(double fromSeconds, TimeSpan budget) =>
        _log.Between(fromSeconds, fromSeconds + 1).Average(frame => frame.LatencySeconds <= budget.TotalSeconds ? 1 : 0) >= 0.99;
}
