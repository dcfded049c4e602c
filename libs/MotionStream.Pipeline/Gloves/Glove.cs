using Akka.Actor;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Sensors;
using MotionStream.Protocol.Reassembly;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Gloves;

/// <summary>
/// What is kept of a glove from its first datagram to its retirement, through any restart of its actor. Each property has
/// one writer, and anyone may read it.
/// </summary>
internal sealed class Glove(string id, WireFormat wireFormat)
{
    private int _restarts;

    public string Id { get; } = id;

    public WireFormat WireFormat { get; } = wireFormat;

    public GloveInbox Inbox { get; } = new();

    public GloveCounters Counters { get; } = new();

    public Timeline Timeline { get; } = new();

    public RecentLoss RecentLoss { get; } = new();

    /// <summary>Streaming, silent or ended: what the link is doing, whatever becomes of its frames.</summary>
    public GloveState LinkState { get; set; }

    public bool IsRestarting { get; set; }

    public string? Address { get; set; }

    public StreamFormat? Format { get; set; }

    public IReadOnlyList<SensorSlot> Sensors { get; set; } = [];

    public IReadOnlyList<AnalyserStatus> Analysers { get; set; } = [];

    /// <summary>Zero while unknown.</summary>
    public double RateHertz { get; set; }

    public TimeSpan Silence { get; set; }

    public double LatencySeconds { get; set; }

    public int Reboots { get; set; }

    public GloveState State => LinkState switch
    {
        _ when IsRestarting => GloveState.Restarting,
        not GloveState.Silent when Reason is not null => GloveState.Mismatched,
        var state => state,
    };

    private string? Reason => Analysers.Select(analyser => analyser.Reason).FirstOrDefault(reason => reason is not null);

    public void Reconfigure() => Inbox.Reader.Tell(GloveActor.Reconfigure.Instance);

    public void CountRestart() => Interlocked.Increment(ref _restarts);

    public GloveStatus Status() => new()
    {
        Id = Id,
        State = State,
        Reason = Reason,
        Protocol = WireFormat,
        Address = Address,
        Sensors = [.. Sensors.Select(sensor => sensor.Status())],
        Analysers = Analysers,
        Format = Format,
        RateHertz = RateHertz > 0 ? Math.Round(RateHertz, 3) : null,
        TimeSeconds = Timeline.LatestSeconds,
        SilentSeconds = Math.Round(Silence.TotalSeconds, 1),
        RecentLoss = Math.Round(RecentLoss.Share, 4),
        LatencySeconds = Math.Round(LatencySeconds, 6),
        Frames = Counters.Tally(),
        Reboots = Reboots,
        Restarts = _restarts,
    };
}
