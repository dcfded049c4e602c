using MotionStream.Pipeline.Gloves;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Live;

/// <summary>
/// One glove's latest frames as they were measured, in a ring. It starts afresh when the glove's format or time axis does.
/// </summary>
internal sealed class FrameHistory(double seconds) : IFrameTap
{
    // 20 MB, which only the widest and fastest devices reach; their history is shorter.
    private const int MaximumSamples = 4_000_000;

    private readonly Lock _lock = new();
    private Ring? _ring;

    public bool NeedsEverySensor => false;

    /// <summary>The time of the oldest frame that is held; null when there is none.</summary>
    public double? OldestSeconds
    {
        get
        {
            lock (_lock)
            {
                return _ring?.TimeOf(_ring.First);
            }
        }
    }

    public void OnFrame(in FrameOrigin origin, Frame frame)
    {
        lock (_lock)
        {
            if (_ring is null || _ring.Format != origin.Format || frame.TimeSeconds < _ring.TimeOf(_ring.End - 1))
            {
                var capacity = Math.Min(origin.Format.FramesIn(seconds), MaximumSamples / origin.Format.Layout.ChannelCount);
                _ring = new Ring(origin.Format, capacity);
            }

            _ring.Add(frame);
        }
    }

    /// <summary>The frames between two times; null when the first of them is no longer held, or there are none.</summary>
    public Recording? Between(double startSeconds, double endSeconds)
    {
        lock (_lock)
        {
            if (_ring is not { } ring || startSeconds < ring.TimeOf(ring.First))
            {
                return null;
            }

            var (first, end) = (ring.FirstAfter(Math.BitDecrement(startSeconds)), ring.FirstAfter(endSeconds));
            return end > first ? ring.Copy(first, end) : null;
        }
    }

    /// <summary>What has come since a reader last asked, but no more than the latest <paramref name="longestSeconds"/>.</summary>
    /// <param name="multiple">Only a multiple of this many frames is handed out; the rest wait for the next call.</param>
    public Recording? After(ref Cursor cursor, double longestSeconds, Func<StreamFormat, int> multiple)
    {
        lock (_lock)
        {
            if (_ring is not { } ring)
            {
                return null;
            }

            var earliest = Math.Max(ring.First, ring.End - ring.Format.FramesIn(longestSeconds));
            var first = cursor.Ring == ring ? Math.Max(cursor.Next, earliest) : earliest;
            cursor = new Cursor(ring, ring.End - ((ring.End - first) % multiple(ring.Format)));
            return cursor.Next > first ? ring.Copy(first, cursor.Next) : null;
        }
    }

    /// <summary>How far one reader has got.</summary>
    internal readonly record struct Cursor(object? Ring, long Next);

    /// <summary>Frames are numbered from 0, and those from <see cref="First"/> up to <see cref="End"/> are held.</summary>
    private sealed class Ring(StreamFormat format, int capacity)
    {
        private readonly int _width = format.Layout.ChannelCount;
        private readonly double[] _timesSeconds = new double[capacity];
        private readonly float[] _values = new float[capacity * format.Layout.ChannelCount];
        private readonly SampleState[] _states = new SampleState[capacity * format.Layout.ChannelCount];

        public StreamFormat Format => format;

        public long First => Math.Max(0, End - capacity);

        public long End { get; private set; }

        public double TimeOf(long number) => _timesSeconds[number % capacity];

        public void Add(Frame frame)
        {
            var slot = (int)(End++ % capacity);
            _timesSeconds[slot] = frame.TimeSeconds;
            frame.Values.CopyTo(_values.AsSpan(slot * _width));
            frame.States.CopyTo(_states.AsSpan(slot * _width));
        }

        public long FirstAfter(double timeSeconds)
        {
            var number = End;
            while (number > First && TimeOf(number - 1) > timeSeconds)
            {
                number--;
            }

            return number;
        }

        public Recording Copy(long first, long end)
        {
            var frames = new FrameSequence(_width, (int)(end - first));
            for (var number = first; number < end; number++)
            {
                var start = (int)(number % capacity) * _width;
                frames.Add(new Frame(TimeOf(number), _values.AsSpan(start, _width), _states.AsSpan(start, _width)));
            }

            return new Recording("live", format, frames, []);
        }
    }
}
