using System.Diagnostics.Metrics;
using MotionStream.Biomechanics.Gait;
using MotionStream.Biomechanics.Power;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Telemetry;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Orientation;

namespace MotionStream.Server.Body;

/// <summary>Gauges of what the wearers are doing now. They are read from the latest events when an exporter asks.</summary>
internal sealed class BodyMetrics(Lab lab, ServiceClock clock, PipelineTelemetry telemetry) : IHostedService
{
    // Series by glove are capped; the API has every glove.
    private const int MostGloves = 20;

    // Someone who has made no step for this long is not walking, and their series goes.
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(5);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        Gauge<StrideEvent>("gait_stride", "s", "The latest stride's duration", stride => stride.StrideSeconds);
        Gauge<StrideEvent>(
            "gait_rhythm_ratio", null, "The shorter of the last two steps over the longer", stride => stride.Rhythm);
        Gauge<StepEvent>("walking_speed_meters_per_second", null, "The latest step's speed", step => step.Speed);
        Gauge<StepEvent>(
            "walking_power_watts", null, "The latest step's mechanical power, by the inertial method", step => step.Watts);
        Gauge<OrientationEvent>(
            "inclination_degrees", null, "The first sensor's angle from upright", reading => reading.Sensors[0].Inclination);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private void Gauge<TEvent>(string name, string? unit, string description, Func<TEvent, double?> measure)
        where TEvent : MotionEvent => telemetry.Meter.CreateObservableGauge(
            $"motionstream.{name}",
            () => (from glove in lab.Gloves()
                   from latest in lab.Events.Latest(glove.Id)
                   let value = latest.Event is TEvent wanted && clock.Now - latest.At < Freshness ? measure(wanted) : null
                   where value is not null
                   select new Measurement<double>(value.Value, KeyValuePair.Create("glove", (object?)glove.Id))).Take(MostGloves),
            unit,
            $"{description}, for up to {MostGloves} gloves.");
}
