using System.Diagnostics;
using MotionStream.Pipeline.Events;
using MotionStream.Pipeline.Gloves;
using MotionStream.Recordings.Xdf;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Recordings;

/// <summary>A recording, and what its file holds.</summary>
internal sealed record RecordingProgress(RecordingEntry Entry, IReadOnlyList<XdfGlove> Gloves);

/// <summary>One recording under way. The frame path only fills its queue; a thread of its own does all the writing.</summary>
/// <param name="gloves">Null for every glove.</param>
internal sealed class RunningRecording(
    RecordingEntry entry, IReadOnlySet<string>? gloves, RecordingDisk disk, RecorderStatus status)
    : IFrameTap
{
    // 80 MB: ten minutes of one glove, or three seconds of 200.
    private const int QueueSamples = 16_000_000;

    // What is written survives the process; what is synced survives the machine.
    private static readonly TimeSpan WriteInterval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(1);

    private readonly RecorderQueue _queue = new(QueueSamples);
    private readonly TaskCompletionSource _stop = new();
    private volatile RecordingProgress _progress = new(entry, []);

    public string Id => entry.Id;

    /// <summary>As of the last write.</summary>
    public RecordingProgress Progress => _progress;

    public bool NeedsEverySensor => true;

    public bool Records(string gloveId) => gloves?.Contains(gloveId) != false;

    public void OnFrame(in FrameOrigin origin, Frame frame) => _queue.Add(origin, frame);

    public void OnEvent(GloveEvent found) => _queue.TryAdd(file => file.Add(found));

    /// <summary>Has something done to the file after exactly the frames received so far. False once it has stopped.</summary>
    public bool TryMark(Action<RecordingFile> step) => _queue.TryAdd(step);

    public void Stop()
    {
        _queue.Close();
        _stop.TrySetResult();
    }

    /// <summary>Writes until it is stopped or cannot go on, and leaves a whole file either way.</summary>
    public void Run(string path)
    {
        try
        {
            using var output = disk.Create(path);
            Write(output);
        }
        catch (Exception error)
        {
            _queue.Close();
            var problem = disk.IsFull ? "the disk is full" : $"it could not be written: {error.Message}";
            status.Fail($"The recording {Id} has stopped, because {problem}. Recognition goes on.");
            _progress = new RecordingProgress(
                _progress.Entry with { State = RecordingState.Failed, Problem = problem }, Mend(path));
        }
    }

    private IReadOnlyList<XdfGlove> Mend(string path)
    {
        try
        {
            return XdfFile.Mend(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidInputException)
        {
            return _progress.Gloves;
        }
    }

    private void Write(FileStream output)
    {
        var file = new RecordingFile(output, entry);
        var sinceSync = Stopwatch.StartNew();
        do
        {
            _queue.DrainInto(file);
            file.Flush();
            Publish(file, output.Position, RecordingState.Recording);
            if (disk.IsFull)
            {
                file.Finish();
                throw new IOException("the disk is full");
            }

            if (sinceSync.Elapsed >= SyncInterval)
            {
                output.Flush(flushToDisk: true);
                sinceSync.Restart();
            }
        }
        while (!_stop.Task.Wait(WriteInterval));

        _queue.DrainInto(file);
        file.Finish();
        output.Flush(flushToDisk: true);
        Publish(file, output.Position, RecordingState.Finished);
    }

    private void Publish(RecordingFile file, long bytes, RecordingState state)
    {
        var (before, dropped, written) = (_progress.Entry, _queue.FramesDropped, file.Gloves());
        status.Count(bytes - before.Bytes, dropped - before.FramesDropped);
        if (dropped > 0 && before.FramesDropped == 0)
        {
            status.Raise($"The recording {Id} is losing frames, because the disk is too slow.");
        }

        var now = entry with
        {
            State = state,
            Problem = dropped > 0 ? "the disk was too slow, and frames were dropped" : null,
            Bytes = bytes,
            FramesDropped = dropped,
            OpenTake = file.OpenTake,
            Gloves = [.. written.Select(RecordedGlove.Of)],
        };
        _progress = new RecordingProgress(now, written);
    }
}
