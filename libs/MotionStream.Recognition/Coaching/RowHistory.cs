using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Coaching;

/// <summary>The latest rows of a stream, with the channels that pruning dropped: a fault may lie in any of them.</summary>
internal sealed class RowHistory(int channelCount, int capacity)
{
    // One for each thread rather than for each of hundreds of gloves, since it is needed only while an event is made.
    [ThreadStatic]
    private static (FrameSequence Rows, Excerpt Excerpt)? _scratch;

    // Most of a glove's memory, so a missing sample is a NaN here and needs no state beside it. Pages that are not cleared cost
    // nothing until a row reaches them, which matters when hundreds of gloves join at once.
    private readonly float[] _values = GC.AllocateUninitializedArray<float>(capacity * channelCount);
    private readonly double[] _timesSeconds = new double[capacity];
    private long _count;

    public void Add(Frame row)
    {
        _timesSeconds[_count % capacity] = row.TimeSeconds;
        var values = ValuesOf(_count++);
        row.Values.CopyTo(values);
        for (var channel = row.States.IndexOf(SampleState.Missing); (uint)channel < values.Length; channel++)
        {
            values[channel] = row.States[channel] == SampleState.Missing ? float.NaN : values[channel];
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
            rows.AddMeasured(TimeOf(row), ValuesOf(row));
            MarkMissing(rows.ValuesAt(rows.Count - 1), rows.StatesAt(rows.Count - 1));
        }

        return excerpt.Load(rows, 0, length);
    }

    private static void MarkMissing(Span<float> values, Span<SampleState> states)
    {
        for (var channel = 0; channel < values.Length; channel++)
        {
            if (float.IsNaN(values[channel]))
            {
                (values[channel], states[channel]) = (0, SampleState.Missing);
            }
        }
    }

    private Span<float> ValuesOf(long row) => _values.AsSpan((int)(row % capacity) * channelCount, channelCount);
}
