using Microsoft.Data.Sqlite;
using MotionStream.Recordings.Xdf;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;

namespace MotionStream.Server.Recordings;

/// <summary>Closes what a crash left open when the service starts, and what is running when it stops.</summary>
internal sealed class RecorderLifetime(Recorder recorder, RecordingStore store, DataFolder folder, RecorderStatus status)
    : IHostedService
{
    private Task _recovery = Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        status.Meter.CreateObservableGauge(
            "motionstream.recordings_running", () => (long)recorder.Running.Count(), null, "Recordings under way.");

        // Mending reads whole files, and gloves should not wait for that.
        var open = store.List(null, RecordingState.Recording).Page;
        _recovery = Task.Run(() => open.ToList().ForEach(Recover), CancellationToken.None);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) =>
        Task.WhenAll([_recovery, .. recorder.Running.Select(recording => recorder.StopAsync(recording.Id))])
            .WaitAsync(cancellationToken);

    /// <summary>Another service may share the folder, and be writing the file now.</summary>
    private static bool IsInUse(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return error is not FileNotFoundException;
        }
    }

    private void Recover(RecordingEntry entry)
    {
        try
        {
            var path = folder.RecordingPath(entry.Id);
            if (!IsInUse(path))
            {
                File.Delete(RecordingUploads.BodyPath(path));
                var ended = entry with { State = RecordingState.Interrupted, Problem = "the service ended without closing it" };
                store.End(ended, File.Exists(path) ? XdfFile.Mend(path) : []);
            }
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidInputException or SqliteException)
        {
            status.Raise($"The interrupted recording {entry.Id} could not be closed: {error.Message}");
        }
    }
}
