using System.Runtime.InteropServices;
using MotionStream.Pipeline.Gloves;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Recordings;

/// <summary>
/// Carries frames from the gloves to a recording's thread, with the marks and events between them in their order. One batch
/// fills while the other is written, so adding never waits for the disk, and allocates nothing once both have grown.
/// </summary>
/// <param name="capacitySamples">Frames beyond this are dropped and counted.</param>
internal sealed class RecorderQueue(int capacitySamples)
{
    // An entry's own size, so that frames of one channel, and steps, are bounded too.
    private const int SamplesForAnEntry = 20;

    private readonly Lock _lock = new();
    private Batch _filling = new();
    private Batch _spare = new();
    private bool _isClosed;

    public long FramesDropped { get; private set; }

    public void Add(in FrameOrigin origin, Frame frame)
    {
        lock (_lock)
        {
            if (HasRoom())
            {
                _filling.Entries.Add(new Entry(origin, frame.TimeSeconds, null));
                _filling.Values.AddRange(frame.Values);
                _filling.States.AddRange(frame.States);
            }
            else if (!_isClosed)
            {
                FramesDropped++;
            }
        }
    }

    /// <summary>Has something done to the file after the frames added so far. False when the queue is full or closed.</summary>
    public bool TryAdd(Action<RecordingFile> step)
    {
        lock (_lock)
        {
            var hasRoom = HasRoom();
            if (hasRoom)
            {
                _filling.Entries.Add(new Entry(default, 0, step));
            }

            return hasRoom;
        }
    }

    public void Close()
    {
        lock (_lock)
        {
            _isClosed = true;
        }
    }

    /// <summary>For one thread only.</summary>
    public void DrainInto(RecordingFile file)
    {
        lock (_lock)
        {
            (_filling, _spare) = (_spare, _filling);
        }

        ReadOnlySpan<float> values = CollectionsMarshal.AsSpan(_spare.Values);
        ReadOnlySpan<SampleState> states = CollectionsMarshal.AsSpan(_spare.States);
        foreach (var (origin, seconds, step) in _spare.Entries)
        {
            if (step is not null)
            {
                step(file);
                continue;
            }

            var channels = origin.Format.Layout.ChannelCount;
            file.Add(origin, new Frame(seconds, values[..channels], states[..channels]));
            values = values[channels..];
            states = states[channels..];
        }

        _spare.Entries.Clear();
        _spare.Values.Clear();
        _spare.States.Clear();
    }

    private bool HasRoom() =>
        !_isClosed && _filling.Values.Count + (_filling.Entries.Count * SamplesForAnEntry) < capacitySamples;

    private readonly record struct Entry(FrameOrigin Origin, double Seconds, Action<RecordingFile>? Step);

    private sealed class Batch
    {
        public List<Entry> Entries { get; } = [];

        public List<float> Values { get; } = [];

        public List<SampleState> States { get; } = [];
    }
}
