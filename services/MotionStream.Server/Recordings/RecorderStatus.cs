using System.Diagnostics.Metrics;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Server.Recordings;

/// <summary>The recorder's alarm and its metrics. An alarm stays until it is cleared, or a new recording starts.</summary>
internal sealed partial class RecorderStatus
{
    private readonly ILogger _logger;
    private long _bytes;
    private long _framesDropped;
    private long _eventsDropped;
    private long _failures;

    public RecorderStatus(PipelineTelemetry telemetry, RecordingDisk disk, ILogger<RecorderStatus> logger)
    {
        _logger = logger;
        Meter = telemetry.Meter;
        Meter.CreateObservableGauge(
            "motionstream.recorder_alarm", () => Alarm is null ? 0L : 1L, null, "1 while the recorder's alarm is raised.");
        Meter.CreateObservableGauge(
            "motionstream.disk_free", () => disk.FreeBytes, "By", "Free space on the disk of the recordings.");
        Meter.CreateObservableCounter("motionstream.recorded", () => _bytes, "By", "Written to recordings.");
        Meter.CreateObservableCounter(
            "motionstream.recording_failures", () => _failures, null, "Recordings stopped by the disk.");
        Meter.CreateObservableCounter(
            "motionstream.recorder_frames_dropped", () => _framesDropped, null, "Frames that a slow disk lost.");
        Meter.CreateObservableCounter(
            "motionstream.catalogue_events_dropped", () => _eventsDropped, null, "Events that were not stored.");
    }

    public Meter Meter { get; }

    public string? Alarm { get; private set; }

    public void Raise(string alarm)
    {
        if (alarm != Alarm)
        {
            Alarm = alarm;
            LogAlarm(alarm);
        }
    }

    public void Fail(string alarm)
    {
        Interlocked.Increment(ref _failures);
        Raise(alarm);
    }

    public void Clear() => Alarm = null;

    public void Count(long bytes, long framesDropped)
    {
        Interlocked.Add(ref _bytes, bytes);
        Interlocked.Add(ref _framesDropped, framesDropped);
    }

    public void CountDroppedEvents(int count) => Interlocked.Add(ref _eventsDropped, count);

    [LoggerMessage(LogLevel.Error, "{Alarm}")]
    private partial void LogAlarm(string alarm);
}
