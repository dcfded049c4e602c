using System.Diagnostics.Metrics;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Telemetry;
using Prometheus;

namespace MotionStream.Server.Telemetry;

/// <summary>
/// Mirrors the service's meter into prometheus-net. The library's own adapter exports counters as gauges, ignores an
/// instrument's buckets and keeps the series of gloves that have gone, so this one is used instead.
/// </summary>
internal sealed class PrometheusBridge : IHostedService, IDisposable
{
    private readonly MeterListener _listener = new();
    private readonly List<PrometheusMirror> _mirrors = [];
    private readonly Lock _lock = new();

    public PrometheusBridge(IMeterFactory meters, PipelineOptions options)
    {
        if (options.Cluster is { } cluster)
        {
            Registry.SetStaticLabels(new Dictionary<string, string> { ["node"] = cluster.Node.ToString() });
        }

        DotNetStats.Register(Registry);
        Registry.AddBeforeCollectCallback(Observe);
        var factory = Metrics.WithCustomRegistry(Registry);
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            // The scope keeps apart several services in one process.
            if (instrument.Meter.Name == PipelineTelemetry.SourceName && instrument.Meter.Scope == meters)
            {
                var mirror = new PrometheusMirror(instrument, factory);
                lock (_lock)
                {
                    _mirrors.Add(mirror);
                }

                listener.EnableMeasurementEvents(instrument, mirror);
            }
        };
        _listener.SetMeasurementEventCallback<double>(
            (_, value, tags, mirror) => ((PrometheusMirror)mirror!).Record(value, tags));
        _listener.SetMeasurementEventCallback<long>((_, value, tags, mirror) => ((PrometheusMirror)mirror!).Record(value, tags));
        _listener.SetMeasurementEventCallback<int>((_, value, tags, mirror) => ((PrometheusMirror)mirror!).Record(value, tags));
        _listener.Start();
    }

    public CollectorRegistry Registry { get; } = Metrics.NewCustomRegistry();

    // Being a hosted service only ensures that the bridge listens before the pipeline counts.
    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _listener.Dispose();

    private void Observe()
    {
        lock (_lock)
        {
            _listener.RecordObservableInstruments();
            _mirrors.ForEach(mirror => mirror.RemoveUnobserved());
        }
    }
}
