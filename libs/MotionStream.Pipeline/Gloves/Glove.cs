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
internal sealed class Glove
{
    private readonly string? _node;
    private readonly FrameTally _inherited;
    private int _restarts;

    /// <param name="node">This node's name in its cluster.</param>
    /// <param name="position">Where another node left the glove.</param>
    public Glove(string id, WireFormat wireFormat, string? node, GlovePosition? position)
    {
        (Id, WireFormat, _node, Position) = (id, wireFormat, node, position);
        if (position is not null)
        {
            (_inherited, Reboots) = (position.Frames, position.Reboots);
            Timeline.Resume(position.OriginMicroseconds, position.LatestSeconds);
            Arrivals.Resume(position.BootId, position.NewestNumber);
        }
    }

    public string Id { get; }

    public WireFormat WireFormat { get; }

    /// <summary>Noted twice a second, and when its actor stops.</summary>
    public GlovePosition? Position { get; private set; }

    /// <summary>Completes when its actor has had a first turn at the inbox, or has failed.</summary>
    public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when its actor has stopped for good.</summary>
    public TaskCompletionSource Stopped { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public GloveArrivals Arrivals { get; } = new();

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

    /// <summary>
    /// Has its actor analyse what it holds and stop; one that has yet to start, or to restart, finds the inbox closed. False when
    /// it was closed already.
    /// </summary>
    public bool TryDrain()
    {
        var closes = Inbox.TryClose(mustBeEmpty: false);
        if (closes)
        {
            Inbox.Reader.Tell(GloveActor.Drain.Instance);
        }

        return closes;
    }

    public void NotePosition(uint bootId, uint newestNumber, uint? nextSequence, uint? movementIndex = null) =>
        Position = new GlovePosition(bootId, newestNumber, nextSequence, Timeline.OriginMicroseconds, Timeline.LatestSeconds)
        {
            Frames = _inherited + Counters.Tally(),
            Reboots = Reboots,
            MovementIndex = movementIndex,
        };

    public void CountRestart() => Interlocked.Increment(ref _restarts);

    public GloveStatus Status() => new()
    {
        Id = Id,
        State = State,
        Reason = Reason,
        Protocol = WireFormat,
        Address = Address,
        Node = _node,
        Sensors = [.. Sensors.Select(sensor => sensor.Status())],
        Analysers = Analysers,
        Format = Format,
        RateHertz = RateHertz > 0 ? Math.Round(RateHertz, 3) : null,
        TimeSeconds = Timeline.LatestSeconds,
        SilentSeconds = Math.Round(Silence.TotalSeconds, 1),
        RecentLoss = Math.Round(RecentLoss.Share, 4),
        LatencySeconds = Math.Round(LatencySeconds, 6),
        Frames = _inherited + Counters.Tally(),
        Reboots = Reboots,
        Restarts = _restarts,
    };
}
