using Akka.Actor;
using MotionStream.Pipeline.Sensors;
using MotionStream.Pipeline.Streams;
using MotionStream.Protocol.Reassembly;
using MotionStream.Protocol.Timing;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Pipeline.Gloves;

/// <summary>
/// Where a reassembled frame goes: to the taps as measured, then conditioned, to the sensors' watch and the stream.
/// </summary>
internal sealed class FramePath(Glove glove, GloveServices services, GloveAnalysis analysis, IActorContext context) : IFrameSink
{
    private IFrameTap[] _taps = [];
    private Device? _device;

    /// <summary>When the datagram in hand arrived.</summary>
    public TimeSpan ReceivedAt { get; set; }

    /// <summary>Relates the frames of the current boot to the service's uptime.</summary>
    public GloveClock Clock { get; private set; } = new();

    /// <summary>The sensors that the glove should be sending.</summary>
    public uint WantedSensors { get; private set; }

    /// <summary>Must come before the first frame of each boot.</summary>
    public void Begin(StreamFormat format)
    {
        EndSegment();
        if (format != _device?.Format)
        {
            _device?.Sensors.Stop();
            _device = new Device(format, new FrameConditioner(format), new SensorWatch(format, context));
            (glove.Format, glove.Sensors) = (format, _device.Sensors.Slots);
            Configure();
        }
    }

    public void Configure()
    {
        if (_device?.Format is not { } format)
        {
            return;
        }

        var setup = services.Setups.For(glove.Id);
        _taps = services.Lab.Taps.Of(glove.Id);
        analysis.Configure(format, setup.Analysers);

        var all = SensorSets.All(format.Layout.Sensors.Count);
        var unwanted = setup.SensorsToSwitchOff.Select(format.Layout.IndexOfSensor).Where(index => index >= 0)
            .Aggregate(0u, (sensors, index) => sensors | (1u << index));
        var isRecorded = glove.Arrivals.IsExemptFromRota = _taps.Any(tap => tap.NeedsEverySensor);
        WantedSensors = unwanted == all || isRecorded ? all : all & ~unwanted;
    }

    /// <summary>Tells which sensors the glove is sending, so that the others are shown as switched off.</summary>
    public void SetSending(uint sensors) => _device!.Sensors.SetSending(sensors);

    public void Add(Frame frame, uint deliveredSensors)
    {
        var (format, conditioner, sensors) = _device!;
        if (conditioner.BreaksBefore(frame))
        {
            EndSegment();
        }

        Clock.AddArrival(frame.TimeSeconds, ReceivedAt.TotalSeconds);
        if (_taps.Length > 0)
        {
            Tap(format, frame);
        }

        var interpolatedBefore = conditioner.FramesInterpolated;
        conditioner.Add(frame, analysis.OpenBlock(ReceivedAt));
        glove.Counters.Interpolated += conditioner.FramesInterpolated - interpolatedBefore;
        sensors.Add(frame, deliveredSensors, conditioner.SilentSensors);
    }

    /// <summary>No frame follows on from the last, so the analysers decide what they still hold.</summary>
    public void EndSegment()
    {
        if (_device is { Conditioner: var conditioner })
        {
            var interpolatedBefore = conditioner.FramesInterpolated;
            conditioner.Flush(analysis.OpenBlock(services.Clock.Uptime));
            glove.Counters.Interpolated += conditioner.FramesInterpolated - interpolatedBefore;
            analysis.Send(endsSegment: true);
        }

        Clock = new GloveClock();
    }

    /// <summary>Sends the sensor actors any report that had to wait for them.</summary>
    public void ReportSensors() => _device?.Sensors.ReportOverdue();

    private void Tap(StreamFormat format, Frame frame)
    {
        var startedAt = services.Clock.StartedAt;
        var origin = new FrameOrigin(glove.Id, format, startedAt + ReceivedAt, startedAt.AddSeconds(Clock.OffsetSeconds ?? 0));
        foreach (var tap in _taps)
        {
            tap.OnFrame(origin, frame);
        }
    }

    private sealed record Device(StreamFormat Format, FrameConditioner Conditioner, SensorWatch Sensors);
}
