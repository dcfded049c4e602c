using Microsoft.Data.Sqlite;
using MotionStream.Pipeline;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Gloves;
using MotionStream.Signals;

namespace MotionStream.Server.Teaching;

/// <summary>Runs at most one capture for each glove, stores its takes, and remembers how it ended.</summary>
internal sealed class Captures(Lab lab, TakeStore takes, GloveSetups setups, TimeProvider time) : IAsyncDisposable
{
    public const int MaximumAtOnce = 32;

    /// <summary>A capture that somebody walked away from must not record whoever picks the glove up next.</summary>
    public static readonly TimeSpan AbandonedAfter = TimeSpan.FromMinutes(3);

    private const int OutcomesKept = 1024;

    private readonly Dictionary<string, (TakeCapture Capture, Task Storing)> _running = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, CaptureStatus> _ended = new(StringComparer.Ordinal);
    private readonly Lock _lock = new();
    private long _started;

    /// <summary>Of the glove's running capture, or else of its last.</summary>
    public CaptureStatus? StatusOf(string gloveId)
    {
        lock (_lock)
        {
            return _running.TryGetValue(gloveId, out var run) ? run.Capture.Status() : _ended.GetValueOrDefault(gloveId);
        }
    }

    public CaptureStatus Start(string gloveId, CaptureRequest request)
    {
        request = request.Checked();
        return Start(gloveId, new CapturePlan(
            CapturePurpose.Takes,
            request,
            [.. Enumerable.Repeat(request.Label, request.Takes)],
            take => takes.Add(request.Label, gloveId, setups.SettingsOf(gloveId).Person, take)));
    }

    public CaptureStatus Start(string gloveId, CapturePlan plan)
    {
        lock (_lock)
        {
            var capture = new TakeCapture(++_started, plan);
            _ = lab.Glove(gloveId) ?? throw Problems.NoSuchGlove();
            if (_running.ContainsKey(gloveId) || _running.Count == MaximumAtOnce)
            {
                throw _running.ContainsKey(gloveId)
                    ? Problems.Conflict("Takes are already being recorded from this glove.")
                    : Problems.Busy($"Takes can be recorded from at most {MaximumAtOnce} gloves at once.");
            }

            _running[gloveId] = (capture, StoreAsync(gloveId, plan, capture));
            return capture.Status();
        }
    }

    /// <summary>Completes when the takes that were already whole are stored.</summary>
    public Task StopAsync(string gloveId)
    {
        lock (_lock)
        {
            var (capture, storing) = _running.GetValueOrDefault(gloveId);
            capture?.Stop();
            return storing ?? Task.CompletedTask;
        }
    }

    public ValueTask DisposeAsync()
    {
        lock (_lock)
        {
            return new ValueTask(Task.WhenAll(_running.Keys.ToList().Select(StopAsync)));
        }
    }

    private async Task StoreAsync(string gloveId, CapturePlan plan, TakeCapture capture)
    {
        using var tap = lab.Taps.Attach(gloveId, capture);
        var abandoned = $"No take came for {AbandonedAfter.TotalMinutes} minutes, so recording has stopped.";
        using var patience = time.CreateTimer(_ => capture.Stop(abandoned), null, AbandonedAfter, Timeout.InfiniteTimeSpan);
        string? failure = null;
        try
        {
            // The caller holds the lock, and has yet to enter this capture as running.
            await Task.Yield();
            await foreach (var take in capture.Takes.ReadAllAsync())
            {
                patience.Change(AbandonedAfter, Timeout.InfiniteTimeSpan);
                plan.Keep(take);
                capture.Stored++;
            }
        }
        catch (Exception error) when (error is InvalidInputException or BadHttpRequestException or SqliteException)
        {
            failure = error.Message;
        }
        finally
        {
            End(gloveId, capture.Status() with { Running = false, SecondsLeft = null, Error = failure });
        }
    }

    private void End(string gloveId, CaptureStatus outcome)
    {
        lock (_lock)
        {
            _running.Remove(gloveId);
            _ended[gloveId] = outcome;
            if (_ended.Count > OutcomesKept)
            {
                _ended.RemoveAt(0);
            }
        }
    }
}
