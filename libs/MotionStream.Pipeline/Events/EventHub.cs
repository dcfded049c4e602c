using System.Collections.Immutable;
using MotionStream.Signals.Analysis;

namespace MotionStream.Pipeline.Events;

/// <param name="Number">Counts the service's events from 1, across all gloves.</param>
/// <param name="At">When the service decided it.</param>
public sealed record GloveEvent(long Number, string GloveId, DateTimeOffset At, MotionEvent Event);

/// <summary>Keeps each glove's recent events, and tells listeners of new ones.</summary>
public sealed class EventHub
{
    public const int EventsKeptPerGlove = 1000;
    public const int RetiredGlovesKept = 256;

    private readonly ServiceClock _clock;
    private readonly Dictionary<string, History> _histories = new(StringComparer.Ordinal);
    private readonly List<string> _retired = [];
    private readonly Lock _lock = new();
    private ImmutableArray<Listener> _listeners = [];
    private long _published;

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
    public IReadOnlyList<GloveEvent> Recent(string gloveId)
    {
        lock (_lock)
        {
            return _histories.TryGetValue(gloveId, out var history) ? [.. history.Events] : [];
        }
    }

    /// <summary>The newest events of the whole lab whose numbers are above the given one, oldest first.</summary>
    public IReadOnlyList<GloveEvent> RecentAfter(long number, int limit)
    {
        string[] gloveIds;
        lock (_lock)
        {
            gloveIds = [.. _histories.Keys];
        }

        // One glove at a time, so that the frame path never waits long for the lock.
        return [.. gloveIds.SelectMany(Recent).Where(found => found.Number > number).OrderBy(found => found.Number).TakeLast(limit)];
    }

    /// <summary>A glove's latest event or reading of each kind, with all its detail.</summary>
    public IReadOnlyList<GloveEvent> Latest(string gloveId)
    {
        lock (_lock)
        {
            return _histories.TryGetValue(gloveId, out var history) ? [.. history.LatestByKind.Values] : [];
        }
    }

    internal void Publish(string gloveId, MotionEvent motionEvent)
    {
        lock (_lock)
        {
            if (!_histories.TryGetValue(gloveId, out var history))
            {
                _histories[gloveId] = history = new History();
            }

            if (history.IsRetired)
            {
                history.IsRetired = !_retired.Remove(gloveId);
            }

            var gloveEvent = new GloveEvent(++_published, gloveId, _clock.Now, motionEvent);
            history.Add(gloveEvent);
            foreach (var listener in _listeners)
            {
                listener.OnEvent(gloveEvent);
            }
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

    private sealed class History
    {
        public Queue<GloveEvent> Events { get; } = new();

        public Dictionary<string, GloveEvent> LatestByKind { get; } = [];

        public bool IsRetired { get; set; }

        public void Add(GloveEvent gloveEvent)
        {
            LatestByKind[gloveEvent.Event.Kind] = gloveEvent;
            if (gloveEvent.Event.IsReading)
            {
                return;
            }

            if (Events.Count == EventsKeptPerGlove)
            {
                Events.Dequeue();
            }

            Events.Enqueue(gloveEvent with { Event = gloveEvent.Event.WithoutDetail() });
        }
    }

    private sealed class Listener(EventHub hub, Action<GloveEvent> onEvent) : IDisposable
    {
        public Action<GloveEvent> OnEvent => onEvent;

        public void Dispose() => ImmutableInterlocked.Update(ref hub._listeners, listeners => listeners.Remove(this));
    }
}
