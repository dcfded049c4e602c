using MotionStream.Pipeline;
using MotionStream.Server.Api;

namespace MotionStream.Server.Live;

/// <summary>
/// Keeps the last minute of each glove that somebody is looking at. That is 6 MB a glove, too much to keep for a whole lab. A
/// history outlives its last viewer for a while, so that it survives a change of page.
/// </summary>
internal sealed class GloveWatches(Lab lab, TimeProvider time)
{
    public const int MaximumGloves = 32;
    public const double HistorySeconds = 60;

    private static readonly TimeSpan Linger = TimeSpan.FromMinutes(2);

    private readonly Dictionary<string, Watch> _watches = new(StringComparer.Ordinal);
    private readonly Lock _lock = new();

    /// <summary>Null when nobody is watching the glove.</summary>
    public FrameHistory? HistoryOf(string gloveId)
    {
        lock (_lock)
        {
            return _watches.GetValueOrDefault(gloveId)?.History;
        }
    }

    /// <summary>Every call must be followed by <see cref="Leave"/>.</summary>
    public FrameHistory Join(string gloveId)
    {
        lock (_lock)
        {
            if (!_watches.TryGetValue(gloveId, out var watch))
            {
                MakeRoom();
                var history = new FrameHistory(HistorySeconds);
                var expiry = time.CreateTimer(
                    _ => EndIfUnwatched(gloveId), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
                _watches[gloveId] = watch = new Watch(history, lab.Taps.Attach(gloveId, history), expiry);
            }

            watch.Viewers++;
            return watch.History;
        }
    }

    public void Leave(string gloveId)
    {
        lock (_lock)
        {
            var watch = _watches[gloveId];
            watch.Viewers--;
            watch.Expiry.Change(Linger, Timeout.InfiniteTimeSpan);
        }
    }

    private void MakeRoom()
    {
        if (_watches.Count == MaximumGloves)
        {
            EndIfUnwatched(
                _watches.FirstOrDefault(pair => pair.Value.Viewers == 0).Key
                ?? throw Problems.Busy($"At most {MaximumGloves} gloves can be watched at once."));
        }
    }

    private void EndIfUnwatched(string gloveId)
    {
        lock (_lock)
        {
            if (_watches.GetValueOrDefault(gloveId) is { Viewers: 0 } watch)
            {
                _watches.Remove(gloveId);
                watch.Tap.Dispose();
                watch.Expiry.Dispose();
            }
        }
    }

    private sealed record Watch(FrameHistory History, IDisposable Tap, ITimer Expiry)
    {
        public int Viewers { get; set; }
    }
}
