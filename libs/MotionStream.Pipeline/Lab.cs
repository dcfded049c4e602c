using System.Collections.Concurrent;
using MotionStream.Pipeline.Cluster.Mirror;
using MotionStream.Pipeline.Events;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline;

/// <summary>
/// The gloves that are being heard, as the rest of the service sees them. In a cluster, gloves, events and taps are those of
/// every node; counts, queues and latency are this node's own. Safe to use from any thread.
/// </summary>
public sealed class Lab
{
    private readonly ConcurrentDictionary<string, Glove> _gloves = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, Glove>.AlternateLookup<ReadOnlySpan<char>> _glovesBySpan;
    private readonly PipelineOptions _options;
    private readonly Lock _membership = new();
    private FrameTally _retiredBinary;
    private FrameTally _retiredText;
    private int _count;

    public Lab(PipelineOptions options, ServiceClock clock)
    {
        _options = options;
        _glovesBySpan = _gloves.GetAlternateLookup<ReadOnlySpan<char>>();
        Events = new EventHub(clock);
        Latency = new RecentLatency(clock);
        Taps = new FrameTaps(this);
        Elsewhere = new GlovesElsewhere(options, clock, id => Events.Retire(id));
    }

    public EventHub Events { get; }

    /// <summary>From the receipt of a frame to the end of its analysis.</summary>
    public RecentLatency Latency { get; }

    public FrameTaps Taps { get; }

    /// <summary>What has become of every frame since the start, those of retired gloves included.</summary>
    public FrameTally Frames => TallyOf(WireFormat.Binary) + TallyOf(WireFormat.Text);

    /// <summary>Waiting for glove actors.</summary>
    public int QueuedDatagrams => Members.Sum(glove => glove.Inbox.Count);

    /// <summary>Waiting for streams, or passing through them.</summary>
    public int QueuedBlocks => Members.Sum(glove => glove.Counters.QueuedBlocks);

    /// <summary>Every datagram that has reached a glove has been analysed, and its events published.</summary>
    public bool IsIdle => Members.All(glove => glove.Inbox.IsIdle && glove.Counters.QueuedBlocks == 0);

    internal GlovesElsewhere Elsewhere { get; }

    internal int Count => Volatile.Read(ref _count);

    internal IEnumerable<Glove> Members => _gloves.Select(pair => pair.Value);

    /// <summary>Every glove that has not retired, in order of id.</summary>
    public IReadOnlyList<GloveStatus> Gloves() =>
    [
        .. Members.Select(glove => glove.Status())
            .UnionBy(Elsewhere.Statuses(), glove => glove.Id)
            .OrderBy(glove => glove.Id, StringComparer.Ordinal),
    ];

    public GloveStatus? Glove(string id) => Find(id)?.Status() ?? Elsewhere.Status(id);

    /// <summary>Has one glove, or every glove, ask for its set-up again. No frame is dropped by the change.</summary>
    public void Reconfigure(string? gloveId = null)
    {
        foreach (var glove in Members.Where(glove => gloveId is null || glove.Id == gloveId))
        {
            glove.Reconfigure();
        }
    }

    internal Glove? Find(ReadOnlySpan<char> id) =>
        _glovesBySpan.TryGetValue(id, out var glove) && !glove.Inbox.IsClosed ? glove : null;

    /// <summary>Null when the lab is full: a newcomer never displaces a working glove.</summary>
    internal Glove? Admit(string id, WireFormat wireFormat)
    {
        lock (_membership)
        {
            if (_count == _options.MaximumGloves)
            {
                return null;
            }

            _count++;
            return _gloves[id] = new Glove(id, wireFormat, _options.Cluster?.Node.ToString(), Elsewhere.PositionOf(id));
        }
    }

    /// <summary>False when a datagram has come at the last moment.</summary>
    internal bool TryRetire(Glove glove)
    {
        lock (_membership)
        {
            if (!glove.Inbox.TryClose(mustBeEmpty: true))
            {
                return false;
            }

            Remove(glove);
            Events.Retire(glove.Id);
            return true;
        }
    }

    /// <summary>Lets a glove go to another node, once what it holds has been analysed. False when it has gone already.</summary>
    internal async Task<bool> ReleaseAsync(Glove glove)
    {
        if (!glove.TryDrain())
        {
            return false;
        }

        await glove.Stopped.Task;
        lock (_membership)
        {
            Remove(glove);
        }

        return true;
    }

    internal FrameTally TallyOf(WireFormat wireFormat)
    {
        lock (_membership)
        {
            var retired = wireFormat == WireFormat.Text ? _retiredText : _retiredBinary;
            return Members.Where(glove => glove.WireFormat == wireFormat)
                .Aggregate(retired, (sum, glove) => sum + glove.Counters.Tally());
        }
    }

    private void Remove(Glove glove)
    {
        _gloves.TryRemove(KeyValuePair.Create(glove.Id, glove));
        _count--;
        (glove.WireFormat == WireFormat.Text ? ref _retiredText : ref _retiredBinary) += glove.Counters.Tally();
    }
}
