namespace MotionStream.Signals.Frames;

/// <summary>
/// Consecutive frames in flat arrays: a block on its way through the pipeline, or a whole take. It grows as needed and
/// keeps its memory when cleared, so one that is reused allocates nothing.
/// </summary>
public sealed class FrameSequence(int channelCount, int capacity = 0)
{
    private double[] _timesSeconds = new double[capacity];
    private float[] _values = new float[capacity * channelCount];
    private SampleState[] _states = new SampleState[capacity * channelCount];

    public int ChannelCount { get; } = channelCount;

    public int Count { get; private set; }

    public ReadOnlySpan<double> TimesSeconds => _timesSeconds.AsSpan(0, Count);

    public Frame this[int index] => new(TimesSeconds[index], ValuesAt(index), StatesAt(index));

    /// <summary>A frame's values, to be changed in place.</summary>
    public Span<float> ValuesAt(int index) => _values.AsSpan(0, Count * ChannelCount).Slice(index * ChannelCount, ChannelCount);

    /// <summary>A frame's states, to be changed in place.</summary>
    public Span<SampleState> StatesAt(int index) =>
        _states.AsSpan(0, Count * ChannelCount).Slice(index * ChannelCount, ChannelCount);

    public void Add(Frame frame)
    {
        var index = Extend(frame.TimeSeconds);
        frame.Values.CopyTo(ValuesAt(index));
        frame.States.CopyTo(StatesAt(index));
    }

    /// <summary>Adds a frame in which every sample was measured.</summary>
    public void AddMeasured(double timeSeconds, ReadOnlySpan<float> values)
    {
        var index = Extend(timeSeconds);
        values.CopyTo(ValuesAt(index));
        StatesAt(index).Clear(); // Measured is zero.
    }

    /// <summary>Adds a frame in which every sample is missing, and returns its index so that it can be filled in.</summary>
    public int AddMissing(double timeSeconds)
    {
        var index = Extend(timeSeconds);
        ValuesAt(index).Clear();
        StatesAt(index).Fill(SampleState.Missing);
        return index;
    }

    public void Clear() => Count = 0;

    /// <summary>Drops the oldest frames, moving the others to the front.</summary>
    public void RemoveFirst(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)Count, nameof(count));
        Count -= count;
        Array.Copy(_timesSeconds, count, _timesSeconds, 0, Count);
        Array.Copy(_values, count * ChannelCount, _values, 0, Count * ChannelCount);
        Array.Copy(_states, count * ChannelCount, _states, 0, Count * ChannelCount);
    }

    /// <summary>A copy of some of the frames.</summary>
    public FrameSequence Slice(int start, int length)
    {
        var slice = new FrameSequence(ChannelCount, length);
        for (var index = start; index < start + length; index++)
        {
            slice.Add(this[index]);
        }

        return slice;
    }

    public Enumerator GetEnumerator() => new(this);

    private int Extend(double timeSeconds)
    {
        if (Count == _timesSeconds.Length)
        {
            var capacity = Math.Max(1, Count * 2);
            Array.Resize(ref _timesSeconds, capacity);
            Array.Resize(ref _values, checked(capacity * ChannelCount));
            Array.Resize(ref _states, capacity * ChannelCount);
        }

        _timesSeconds[Count] = timeSeconds;
        return Count++;
    }

    public struct Enumerator(FrameSequence frames)
    {
        private int _index = -1;

        public readonly Frame Current => frames[_index];

        public bool MoveNext() => ++_index < frames.Count;
    }
}
