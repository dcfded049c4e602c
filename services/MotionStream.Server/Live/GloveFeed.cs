using System.Text.Json;
using System.Threading.Channels;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Events;
using MotionStream.Recognition;
using MotionStream.Server.Api;
using MotionStream.Server.Cluster;
using MotionStream.Server.Gloves;
using MotionStream.Server.Teaching;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Live;

/// <summary>
/// What one viewer of one glove has not been told yet. Frames and readings are thinned; events are all passed on.
/// </summary>
internal sealed class GloveFeed : IDisposable
{
    private const double MostRowsPerSecond = 60;
    private const double BacklogSeconds = 10;
    private const int QueuedEvents = 1024;
    private const int TicksPerStatus = 4;

    private readonly Channel<MotionEvent> _events = Channel.CreateBounded<MotionEvent>(QueuedEvents);
    private readonly string _gloveId;
    private readonly Sources _sources;
    private readonly FrameHistory _history;
    private readonly IDisposable _listening;
    private FrameHistory.Cursor _cursor;
    private Task<JsonElement?>? _attemptElsewhere;
    private long _lastShown;
    private long _ticks;

    public GloveFeed(string gloveId, Sources sources)
    {
        (_gloveId, _sources) = (gloveId, sources);
        _history = sources.Watches.Join(gloveId);
        _listening = sources.Lab.Events.Listen(OnEvent);
    }

    /// <summary>More events came than the client took, so it must be dropped.</summary>
    public bool HasOverflowed { get; private set; }

    public void AddNews(LiveClient client)
    {
        if (_ticks++ % TicksPerStatus == 0)
        {
            client.AddIfChanged("glove", _sources.Lab.Glove(_gloveId));
            client.AddIfChanged("settings", _sources.Setups.SettingsOf(_gloveId));
            client.AddIfChanged("model", _sources.Setups.ActiveModelOf(_gloveId));
        }

        client.AddIfChanged("capture", _sources.Captures.StatusOf(_gloveId));
        if (_history.After(ref _cursor, BacklogSeconds, StrideOf) is { Format: var format, Frames: var frames })
        {
            client.AddIfChanged("layout", SignalLayout.Of(format, StrideOf(format)));
            client.Add("frames", new { HeldFrom = _history.OldestSeconds, Rows = Decimation.Rows(frames, StrideOf(format)) });
        }

        // Looked up before the queue is emptied, so that no attempt is sent ahead of its event.
        var latest = _sources.Lab.Events.Latest(_gloveId);
        while (_events.Reader.TryRead(out var motionEvent))
        {
            client.Add("event", EventJson.ToObject(_gloveId, motionEvent));
        }

        foreach (var found in latest.Where(found => found.Number > _lastShown).OrderBy(found => found.Number))
        {
            _lastShown = found.Number;
            AddLatest(client, found.Event);
        }

        if (_attemptElsewhere is { IsCompletedSuccessfully: true, Result: { } attempt })
        {
            client.Add("attempt", attempt);
            _attemptElsewhere = null;
        }
    }

    public void Dispose()
    {
        _listening.Dispose();
        _sources.Watches.Leave(_gloveId);
    }

    private static int StrideOf(StreamFormat format) => (int)Math.Ceiling(format.RateHertz / MostRowsPerSecond);

    private void OnEvent(GloveEvent gloveEvent)
    {
        if (gloveEvent.GloveId == _gloveId
            && !gloveEvent.Event.IsReading
            && !_events.Writer.TryWrite(gloveEvent.Event.WithoutDetail()))
        {
            HasOverflowed = true;
        }
    }

    private void AddLatest(LiveClient client, MotionEvent latest)
    {
        if (latest.IsReading)
        {
            client.Add("reading", EventJson.ToObject(_gloveId, latest));
        }
        else if (AttemptChart.Of(latest as MovementEvent, _sources.Setups.ActiveModelOf(_gloveId)?.Model) is { } chart)
        {
            client.Add("attempt", chart);
        }
        else if (latest is RelayedEvent { Kind: "movement" } && _sources.Lab.Glove(_gloveId)?.Node is { } owner)
        {
            // Only the node that judged an attempt has its trace.
            _attemptElsewhere = _sources.Peers?.TryGetAsync(
                owner, $"{ApiHosting.Prefix}/gloves/{_gloveId}/attempt", CancellationToken.None);
        }
    }

    internal sealed record Sources(Lab Lab, GloveWatches Watches, GloveSetups Setups, Captures Captures, PeerHttp? Peers = null);
}
