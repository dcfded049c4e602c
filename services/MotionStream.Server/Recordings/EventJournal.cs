using System.Threading.Channels;
using Microsoft.Data.Sqlite;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Events;
using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Recordings;

/// <summary>Takes events off the frame path: into the recording of their glove, and in batches into the catalogue.</summary>
internal sealed class EventJournal(Lab lab, Recorder recorder, EventStore store, RecorderStatus status) : IHostedService
{
    private const int Capacity = 20_000;
    private const int BatchSize = 500;

    private static readonly TimeSpan BatchInterval = TimeSpan.FromSeconds(0.2);

    private readonly Channel<(GloveEvent, string?)> _queue = Channel.CreateBounded<(GloveEvent, string?)>(Capacity);
    private IDisposable? _listening;
    private Task _storing = Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _listening = lab.Events.Listen(OnEvent);
        _storing = Task.Run(StoreAsync, CancellationToken.None);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        _listening?.Dispose();
        _queue.Writer.TryComplete();
        return _storing.WaitAsync(cancellationToken);
    }

    private void OnEvent(GloveEvent found)
    {
        if (found.Event.IsReading)
        {
            return;
        }

        found = found with { Event = found.Event.WithoutDetail() };
        var recording = recorder.RecordingOf(found.GloveId);
        recording?.OnEvent(found);
        if (!_queue.Writer.TryWrite((found, recording?.Id)))
        {
            status.CountDroppedEvents(1);
        }
    }

    private async Task StoreAsync()
    {
        var batch = new List<(GloveEvent, string?)>();
        while (await _queue.Reader.WaitToReadAsync())
        {
            while (batch.Count < BatchSize && _queue.Reader.TryRead(out var next))
            {
                batch.Add(next);
            }

            try
            {
                store.Add(batch);
            }
            catch (SqliteException error)
            {
                status.CountDroppedEvents(batch.Count);
                status.Raise($"Events and scores are not being stored: {error.Message}");
            }

            if (batch.Count < BatchSize)
            {
                await Task.Delay(BatchInterval);
            }

            batch.Clear();
        }
    }
}
