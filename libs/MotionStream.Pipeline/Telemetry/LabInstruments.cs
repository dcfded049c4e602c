using System.Diagnostics.Metrics;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Sensors;
using static MotionStream.Pipeline.Telemetry.PipelineTelemetry;

namespace MotionStream.Pipeline.Telemetry;

/// <summary>The metrics that are read from the gloves when an exporter asks, and so cost the frame path nothing.</summary>
internal static class LabInstruments
{
    // Series by glove are capped; the API has every glove.
    private const int WorstGloves = 20;

    public static void Create(Meter meter, Lab lab, PipelineOptions options)
    {
        Frames("received", "Frames that arrived in time, recovered ones included.", tally => tally.Received);
        Frames("lost", "Frames that did not arrive in time; an estimate for text gloves.", tally => tally.Lost);
        Frames("recovered", "Frames taken from copies in later datagrams.", tally => tally.Recovered);
        Frames("interpolated", "Frames in which a short gap was interpolated.", tally => tally.Interpolated);
        Frames("late", "Frames that arrived after they had been recovered or given up.", tally => tally.Late);
        Frames("duplicated", "Frames that arrived again.", tally => tally.Duplicated);
        Frames("shed", "Frames dropped under overload.", tally => tally.Shed);
        Frames("analysed", "Frames that passed through the analysers.", tally => tally.Analysed);

        meter.CreateObservableGauge(
            "motionstream.gloves", () => ByState(lab.Members.Select(glove => glove.State)), description: "Gloves by state.");
        meter.CreateObservableGauge(
            "motionstream.sensors", () => ByState(SensorStates(lab)),
            description: "Sensors of the gloves that are sending, by state.");
        meter.CreateObservableGauge<long>(
            "motionstream.queue_depth",
            () => [new(lab.QueuedDatagrams, Tag("queue", "datagrams")), new(lab.QueuedBlocks, Tag("queue", "blocks"))],
            description: "Datagrams waiting for glove actors, and blocks in streams.");
        meter.CreateObservableGauge(
            "motionstream.latency_budget", () => options.LatencyBudget.TotalSeconds, "s",
            "The latency beyond which overload sheds frames.");

        Worst("glove_loss_ratio", null, "Recent share of frames lost", glove => IsSending(glove) ? glove.RecentLoss.Share : 0);
        Worst("glove_silence", "s", "Time since a silent glove was heard", SilenceSeconds);
        Worst("glove_dropped_sensors", null, "Sensors dropped", glove => IsSending(glove) ? glove.Sensors.Count(IsDropped) : 0);

        void Frames(string name, string description, Func<FrameTally, long> count) => meter.CreateObservableCounter(
            $"motionstream.frames_{name}",
            () => Enum.GetValues<WireFormat>()
                .Select(format => new Measurement<long>(count(lab.TallyOf(format)), Tag("protocol", NameOf(format)))),
            description: description);

        void Worst(string name, string? unit, string description, Func<Glove, double> measure) => meter.CreateObservableGauge(
            $"motionstream.{name}",
            () => lab.Members
                .Select(glove => new Measurement<double>(measure(glove), Tag("glove", glove.Id)))
                .OrderByDescending(measurement => measurement.Value)
                .Take(WorstGloves),
            unit,
            $"{description}, for the {WorstGloves} worst gloves.");
    }

    private static bool IsSending(Glove glove) => glove.LinkState == GloveState.Streaming;

    private static double SilenceSeconds(Glove glove) => glove.LinkState == GloveState.Silent ? glove.Silence.TotalSeconds : 0;

    private static bool IsDropped(SensorSlot sensor) => sensor.State == SensorState.Dropped;

    private static IEnumerable<SensorState> SensorStates(Lab lab) =>
        lab.Members.Where(IsSending).SelectMany(glove => glove.Sensors).Select(sensor => sensor.State);

    internal static IEnumerable<Measurement<long>> ByState<TState>(IEnumerable<TState> states)
        where TState : struct, Enum
    {
        var counts = states.CountBy(state => state).ToDictionary();
        return Enum.GetValues<TState>()
            .Select(state => new Measurement<long>(counts.GetValueOrDefault(state), Tag("state", NameOf(state))));
    }

    private static string NameOf(Enum value) => value.ToString().ToLowerInvariant();
}
