using System.Collections.Immutable;
using Microsoft.Data.Sqlite;
using MotionStream.Pipeline;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Recordings;

/// <summary>Starts and stops recordings, and keeps the catalogue in step with them.</summary>
internal sealed class Recorder(Lab lab, RecordingStore store, DataFolder folder, RecordingDisk disk, RecorderStatus status)
{
    public const int MaximumRunning = 256;

    private readonly Lock _lock = new();
    private volatile ImmutableList<Job> _jobs = [];

    public IEnumerable<RunningRecording> Running => _jobs.Where(job => !job.Done.IsCompleted).Select(job => job.Recording);

    /// <param name="gloves">Null for every glove. They need not be connected yet.</param>
    /// <exception cref="BadHttpRequestException">A glove is being recorded already, or the disk is full.</exception>
    public RecordingEntry Start(IReadOnlySet<string>? gloves, RecordingDetails details)
    {
        lock (_lock)
        {
            CheckRoomFor(gloves);
            var entry = store.Begin(details, glove => gloves?.Contains(glove) != false);
            var recording = new RunningRecording(entry, gloves, disk, status);
            status.Clear();
            IDisposable[] taps = gloves is null
                ? [lab.Taps.Attach(null, recording)]
                : [.. gloves.Select(id => lab.Taps.Attach(id, recording))];
            _jobs = _jobs.Add(
                new Job(recording, Task.Factory.StartNew(() => Run(recording, taps), TaskCreationOptions.LongRunning)));
            return entry;
        }
    }

    /// <summary>Completes when the file is closed and catalogued. A recording that is not running is left as it is.</summary>
    public Task StopAsync(string id)
    {
        var job = _jobs.Find(job => job.Recording.Id == id);
        job?.Recording.Stop();
        return job?.Done ?? Task.CompletedTask;
    }

    /// <summary>Also finds one that has ended, if the catalogue could not be told so.</summary>
    public RunningRecording? Find(string id) => _jobs.Find(job => job.Recording.Id == id)?.Recording;

    /// <summary>Takes no lock, so the frame path may ask.</summary>
    public RunningRecording? RecordingOf(string gloveId)
    {
        foreach (var job in _jobs)
        {
            if (job.Recording.Records(gloveId) && !job.Done.IsCompleted)
            {
                return job.Recording;
            }
        }

        return null;
    }

    /// <summary>The catalogue's entry, brought up to date if it is running.</summary>
    public RecordingEntry Current(RecordingEntry entry) =>
        entry.State == RecordingState.Recording ? Find(entry.Id)?.Progress.Entry ?? store.Find(entry.Id) ?? entry : entry;

    private void CheckRoomFor(IReadOnlySet<string>? gloves)
    {
        if (Running.FirstOrDefault(other => gloves is null || gloves.Any(other.Records)) is { } busy)
        {
            throw Problems.Conflict($"The recording {busy.Id} has one of these gloves; stop it first.");
        }

        if (Running.Count() >= MaximumRunning)
        {
            throw Problems.Conflict($"At most {MaximumRunning} recordings run at once.");
        }

        if (disk.IsFull)
        {
            throw Problems.DiskFull("The disk is full; delete recordings or make room.");
        }
    }

    private void Run(RunningRecording recording, IDisposable[] taps)
    {
        recording.Run(folder.RecordingPath(recording.Id));
        Array.ForEach(taps, tap => tap.Dispose());
        try
        {
            store.End(recording.Progress.Entry, recording.Progress.Gloves);
            lock (_lock)
            {
                _jobs = _jobs.RemoveAll(job => job.Recording == recording);
            }
        }
        catch (SqliteException error)
        {
            status.Raise(
                $"The recording {recording.Id} has stopped and is on disk, but the catalogue cannot be written: {error.Message}");
        }
    }

    private sealed record Job(RunningRecording Recording, Task Done);
}
