using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Coaching;

/// <summary>The latest rows of a stream, with the channels that pruning dropped: a fault may lie in any of them.</summary>
internal sealed class RowHistory(int channelCount, int capacity)
{
    // One for each thread rather than for each of hundreds of gloves, since it is needed only while an event is made.
    [ThreadStatic]
    private static (FrameSequence Rows, Excerpt Excerpt)? _scratch;

    private readonly FrameSequence _ring = new(channelCount, capacity);
    private readonly double[] _timesSeconds = new double[capacity];
    private long _count;

    public void Add(Frame row)
    {
        var slot = (int)(_count++ % capacity);
        _timesSeconds[slot] = row.TimeSeconds;
        if (slot == _ring.Count)
        {
            _ring.Add(row);
        }
        else
        {
            row.Values.CopyTo(_ring.ValuesAt(slot));
            row.States.CopyTo(_ring.StatesAt(slot));
        }
    }

    /// <param name="row">Counted from the stream's first.</param>
    public double TimeOf(long row) => _timesSeconds[row % capacity];

    /// <summary>Valid until this thread next asks any history for one.</summary>
    public Excerpt Excerpt(long firstRow, int length)
    {
        if (_scratch?.Excerpt.Width != channelCount)
        {
            _scratch = (new FrameSequence(channelCount), new Excerpt(channelCount));
        }

        var (rows, excerpt) = _scratch.Value;
        rows.Clear();
        for (var row = firstRow; row < firstRow + length; row++)
        {
            rows.Add(_ring[(int)(row % capacity)]);
        }

        return excerpt.Load(rows, 0, length);
    }
}
