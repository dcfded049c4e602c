using MotionStream.Signals.Analysis;

namespace MotionStream.Pipeline.Events;

/// <summary>One glove's recent events, and its latest of each kind. The hub's lock guards it.</summary>
internal sealed class EventHistory(string gloveId)
{
    private readonly Dictionary<string, GloveEvent> _latestByKind = [];
    private Queue<Entry> _events = new();

    public bool IsRetired { get; set; }

    public void Add(GloveEvent found)
    {
        _latestByKind[found.Event.Kind] = found;
        if (found.Event.IsReading)
        {
            return;
        }

        if (_events.Count == EventHub.EventsKeptPerGlove)
        {
            _events.Dequeue();
        }

        _events.Enqueue(new Entry(found.Number, found.At.UtcDateTime, found.Event.WithoutDetail()));
    }

    public void Backfill(IEnumerable<(DateTimeOffset At, MotionEvent Event)> missed) => _events = new Queue<Entry>(_events
        .UnionBy(missed.Select(found => new Entry(0, found.At.UtcDateTime, found.Event)), entry => entry.At)
        .OrderBy(entry => entry.At)
        .TakeLast(EventHub.EventsKeptPerGlove));

    public bool Has(DateTimeOffset at) => _events.Any(entry => entry.At == at.UtcDateTime);

    public GloveEvent[] After(long number) =>
    [
        .. _events.Where(entry => entry.Number > number)
            .Select(entry => new GloveEvent(entry.Number, gloveId, entry.At, entry.Event)),
    ];

    public GloveEvent[] Latest() => [.. _latestByKind.Values];

    /// <summary>A third the size of a <see cref="GloveEvent"/>, and one object less for the collector.</summary>
    private readonly record struct Entry(long Number, DateTime At, MotionEvent Event);
}
