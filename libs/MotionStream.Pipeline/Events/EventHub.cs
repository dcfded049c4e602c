using System.Collections.Immutable;
using MotionStream.Signals.Analysis;

namespace MotionStream.Pipeline.Events;

/// <param name="Number">Counts the service's events from 1, across all gloves; 0 for one that it learned of afterwards.</param>
/// <param name="At">When the service decided it.</param>
public sealed record GloveEvent(long Number, string GloveId, DateTimeOffset At, MotionEvent Event);

/// <summary>Keeps each glove's recent events, and tells listeners of new ones.</summary>
public sealed class EventHub
{
    public const int EventsKeptPerGlove = 1000;
    public const int RetiredGlovesKept = 256;

    private readonly ServiceClock _clock;
    private readonly Dictionary<string, EventHistory> _histories = new(StringComparer.Ordinal);
    private readonly List<string> _retired = [];
    private readonly Lock _lock = new();
    private ImmutableArray<Listener> _listeners = [];
    private long _published;
    private DateTimeOffset _latest;

    internal EventHub(ServiceClock clock) => _clock = clock;

    /// <summary>
    /// Calls back with every later event, readings included, one at a time and in order. That happens on the frame path, so
    /// the callback must only hand the event to a bounded queue.
    /// </summary>
    public IDisposable Listen(Action<GloveEvent> onEvent)
    {
        var listener = new Listener(this, onEvent);
        ImmutableInterlocked.Update(ref _listeners, listeners => listeners.Add(listener));
        return listener;
    }

    /// <summary>A glove's recent events, oldest first. Readings are not among them.</summary>
    public IReadOnlyList<GloveEvent> Recent(string gloveId) => RecentOf(gloveId, afterNumber: -1);

    /// <summary>The newest events of the whole lab whose numbers are above the given one, oldest first.</summary>
    public IReadOnlyList<GloveEvent> RecentAfter(long number, int limit, Func<GloveEvent, bool> isWanted)
    {
        // One glove at a time, so that the frame path never waits long for the lock.
        var newest = new PriorityQueue<GloveEvent, long>();
        foreach (var gloveId in GloveIds())
        {
            foreach (var found in RecentOf(gloveId, number).Where(isWanted))
            {
                newest.Enqueue(found, found.Number);
                number = newest.Count > limit ? newest.Dequeue().Number : number;
            }
        }

        return [.. newest.UnorderedItems.Select(item => item.Element).OrderBy(found => (found.Number, found.At))];
    }

    /// <summary>A glove's latest event or reading of each kind, with all its detail.</summary>
    public IReadOnlyList<GloveEvent> Latest(string gloveId)
    {
        lock (_lock)
        {
            return _histories.TryGetValue(gloveId, out var history) ? history.Latest() : [];
        }
    }

    internal string[] GloveIds()
    {
        lock (_lock)
        {
            return [.. _histories.Keys];
        }
    }

    /// <param name="at">When another node decided it; null for this node's own.</param>
    internal void Publish(string gloveId, MotionEvent motionEvent, DateTimeOffset? at = null)
    {
        lock (_lock)
        {
            var history = HistoryOf(gloveId);
            if (history.IsRetired)
            {
                history.IsRetired = !_retired.Remove(gloveId);
            }

            // A backfill may have brought it already.
            if (at is not null && !motionEvent.IsReading && history.Has(at.Value))
            {
                return;
            }

            var gloveEvent = new GloveEvent(++_published, gloveId, at ?? NextInstant(), motionEvent);
            history.Add(gloveEvent);
            foreach (var listener in _listeners)
            {
                listener.OnEvent(gloveEvent);
            }
        }
    }

    /// <summary>Adds to a glove's history the events that this node missed. They are old, so listeners are not told.</summary>
    internal void Backfill(string gloveId, IEnumerable<(DateTimeOffset At, MotionEvent Event)> earlier)
    {
        var missed = earlier.ToList();
        lock (_lock)
        {
            HistoryOf(gloveId).Backfill(missed);
        }
    }

    /// <summary>The glove's events stay until those of many later retirements push them out.</summary>
    internal void Retire(string gloveId)
    {
        lock (_lock)
        {
            if (_histories.TryGetValue(gloveId, out var history) && !history.IsRetired)
            {
                history.IsRetired = true;
                _retired.Add(gloveId);
            }

            if (_retired.Count > RetiredGlovesKept)
            {
                _histories.Remove(_retired[0]);
                _retired.RemoveAt(0);
            }
        }
    }

    private GloveEvent[] RecentOf(string gloveId, long afterNumber)
    {
        lock (_lock)
        {
            return _histories.TryGetValue(gloveId, out var history) ? history.After(afterNumber) : [];
        }
    }

    private EventHistory HistoryOf(string gloveId) =>
        _histories.TryGetValue(gloveId, out var history) ? history : _histories[gloveId] = new EventHistory(gloveId);

    /// <summary>No two of a node's events share an instant, so that it identifies an event on every node.</summary>
    private DateTimeOffset NextInstant() => _latest = _clock.Now is var now && now > _latest ? now : _latest.AddTicks(1);

    private sealed class Listener(EventHub hub, Action<GloveEvent> onEvent) : IDisposable
    {
        public Action<GloveEvent> OnEvent => onEvent;

        public void Dispose() => ImmutableInterlocked.Update(ref hub._listeners, listeners => listeners.Remove(this));
    }
}
