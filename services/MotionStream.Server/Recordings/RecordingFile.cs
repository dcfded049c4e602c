using MotionStream.Pipeline.Events;
using MotionStream.Pipeline.Gloves;
using MotionStream.Recordings.Xdf;
using MotionStream.Server.Catalogue;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Recordings;

/// <summary>Sorts a recording's frames, takes and events into the streams of its XDF file. For one thread only.</summary>
internal sealed class RecordingFile(Stream output, RecordingEntry entry)
{
    // After a stall much is waiting, and chunks must stay small enough for readers.
    private const int FramesInAWrite = 8192;

    private readonly XdfWriter _writer = new(output, new XdfSession(entry.StartedAt, entry.Person, entry.Note));
    private readonly Dictionary<string, Run> _runs = new(StringComparer.Ordinal);
    private (string Label, string? Glove)? _take;
    private int _unwrittenFrames;

    public string? OpenTake => _take?.Label;

    public IReadOnlyList<XdfGlove> Gloves() => _writer.Gloves();

    public void Add(in FrameOrigin origin, Frame frame)
    {
        if (!_runs.TryGetValue(origin.GloveId, out var run) || frame.TimeSeconds < run.LastSeconds || origin.Format != run.Format)
        {
            CloseTake(run);
            _runs[origin.GloveId] = run = new Run(_writer.AddTrack(origin.GloveId, origin.Format), origin.Format);
        }

        run.Track.OffsetSeconds = (origin.TimeZero - entry.StartedAt).TotalSeconds;
        run.Track.Add(frame, (origin.ReceivedAt - origin.TimeZero).TotalSeconds - frame.TimeSeconds);
        run.LastSeconds = frame.TimeSeconds;
        if (_take is { } take && (take.Glove ?? origin.GloveId) == origin.GloveId)
        {
            run.TakeStartSeconds ??= frame.TimeSeconds;
        }

        if (++_unwrittenFrames == FramesInAWrite)
        {
            Flush();
        }
    }

    /// <summary>Marked at the instant of the last frame that its decision used.</summary>
    public void Add(GloveEvent found)
    {
        var seconds = _runs.TryGetValue(found.GloveId, out var run)
            ? found.Event.DecidedSeconds + run.Track.OffsetSeconds
            : (found.At - entry.StartedAt).TotalSeconds;
        _writer.AddEvent(seconds, EventJson.Serialize(found.GloveId, found.Event));
    }

    /// <summary>Begins a take with the next frame of one glove, or of each, and ends any that is open.</summary>
    public void StartTake(string label, string? glove)
    {
        EndTake();
        _take = (label, glove);
    }

    public void EndTake()
    {
        foreach (var run in _runs.Values)
        {
            CloseTake(run);
        }

        _take = null;
    }

    public void Flush()
    {
        _unwrittenFrames = 0;
        _writer.Flush();
    }

    public void Finish()
    {
        EndTake();
        _writer.Finish();
    }

    private void CloseTake(Run? run)
    {
        if (run is { TakeStartSeconds: { } start })
        {
            _writer.AddTake(run.Track, new LabelledInterval(OpenTake!, start, run.LastSeconds));
            run.TakeStartSeconds = null;
        }
    }

    /// <summary>A glove since its clock last started, or its format last changed.</summary>
    private sealed record Run(XdfTrack Track, StreamFormat Format)
    {
        public double LastSeconds { get; set; }

        public double? TakeStartSeconds { get; set; }
    }
}
