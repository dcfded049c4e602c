using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline.Events;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Streams;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Telemetry;

/// <summary>The pipeline's metrics and traces, instrumented once through System.Diagnostics for whatever exports them.</summary>
public sealed class PipelineTelemetry : IDisposable
{
    /// <summary>The name of the meter and of the activity source.</summary>
    public const string SourceName = "MotionStream";

    private static readonly ActivitySource Traces = new(SourceName);

    private static readonly double[] LatencyBuckets =
        [1e-6, 2.5e-6, 5e-6, 1e-5, 2.5e-5, 5e-5, 1e-4, 2.5e-4, 5e-4, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 1];

    private static readonly double[] DelayBuckets = [0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2.5, 5];

    private readonly Lab _lab;
    private readonly ServiceClock _clock;
    private readonly ILogger _logger;
    private readonly Histogram<double> _latency;
    private readonly Histogram<double> _stageLatency;
    private readonly Histogram<double> _decisionDelay;
    private readonly Counter<long> _events;
    private readonly Counter<long> _restarts;
    private readonly IDisposable _listening;

    public PipelineTelemetry(Lab lab, ServiceClock clock, IMeterFactory meters, ILogger<Lab> logger)
    {
        (_lab, _clock, _logger) = (lab, clock, logger);
        Refusals = new RefusalCounts(logger);
        Meter = meters.Create(SourceName);
        _latency = Seconds("frame_latency", "From the receipt of a datagram to the end of its analysis.", LatencyBuckets);
        _stageLatency =
            Seconds("stage_latency", "Time spent in the queues and in each stage, for a sample of blocks.", LatencyBuckets);
        _decisionDelay = Seconds("decision_delay", "From the end of an event to its decision, in device time.", DelayBuckets);
        _events = Meter.CreateCounter<long>("motionstream.events", description: "Events reported.");
        _restarts = Meter.CreateCounter<long>(
            "motionstream.restarts", description: "Restarts of a glove's actor or stream after a failure.");
        _listening = lab.Events.Listen(CountEvent);
    }

    /// <summary>Raised on the frame path with a glove's id and the frames that have just been analysed.</summary>
    public event Action<string, FrameSequence>? FramesAnalysed;

    public Meter Meter { get; }

    public RefusalCounts Refusals { get; }

    public void Dispose() => _listening.Dispose();

    /// <summary>Called once the exporters listen, so that known series exist from the start.</summary>
    internal void Start(PipelineOptions options, UdpPort port)
    {
        LabInstruments.Create(Meter, _lab, options);
        SocketInstruments.Create(Meter, port, Refusals);
        _events.Add(0, Tag("kind", "movement"));
        _restarts.Add(0, Tag("part", "actor"));
        _restarts.Add(0, Tag("part", "stream"));
    }

    internal static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    /// <returns>The block's latency.</returns>
    internal TimeSpan RecordAnalysis(Glove glove, FrameBlock block, AnalyserStage[] stages)
    {
        var now = _clock.Uptime;
        var latency = now - block.ReceivedAt;
        _latency.Record(latency.TotalSeconds);
        _lab.Latency.Add(latency, now);
        FramesAnalysed?.Invoke(glove.Id, block.Frames);
        if (block.StageEnds.Count > 0)
        {
            RecordStages(glove, block, stages);
        }

        return latency;
    }

    internal void CountRestart(Glove glove, string part, Exception cause)
    {
        glove.CountRestart();
        _restarts.Add(1, Tag("part", part));
        _logger.GloveFailed(glove.Id, part, cause);
    }

    private void RecordStages(Glove glove, FrameBlock block, AnalyserStage[] stages)
    {
        var start = block.ReceivedAt;
        using var trace = StartSpan("frames", start, block.StageEnds[^1]);
        trace?.SetTag("glove", glove.Id).SetTag("frames", block.Frames.Count);
        for (var index = 0; index < block.StageEnds.Count; index++)
        {
            var (name, end) = (index == 0 ? "queue" : stages[index - 1].Name, block.StageEnds[index]);
            _stageLatency.Record((end - start).TotalSeconds, Tag("stage", name));
            if (trace is { Recorded: true })
            {
                StartSpan(name, start, end)?.Dispose();
            }

            start = end;
        }
    }

    /// <summary>
    /// Spans are made afterwards from the block's own times, so tracing adds nothing to the latency that it shows.
    /// </summary>
    private Activity? StartSpan(string name, TimeSpan start, TimeSpan end) =>
        Traces.StartActivity(name, ActivityKind.Internal, parentContext: default, startTime: _clock.StartedAt + start)
            ?.SetEndTime((_clock.StartedAt + end).UtcDateTime);

    private void CountEvent(GloveEvent gloveEvent)
    {
        if (gloveEvent.Event is { IsReading: false } and not RelayedEvent and var decided)
        {
            _events.Add(1, Tag("kind", decided.Kind));
            _decisionDelay.Record(Math.Max(0, decided.DecidedSeconds - decided.EndSeconds), Tag("kind", decided.Kind));
        }
    }

    private Histogram<double> Seconds(string name, string description, double[] buckets) =>
        Meter.CreateHistogram(
            $"motionstream.{name}", "s", description,
            advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = buckets });
}
