using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Features;

/// <summary>
/// The latest rows of a stream, with the channels that pruning dropped: verifying and coaching look at those too.
/// </summary>
internal sealed class RowHistory(int width, int capacity)
{
    // One for each thread rather than for each of hundreds of gloves, since it is needed only while a candidate is looked at.
    [ThreadStatic]
    private static Excerpt? _scratch;

    // Most of a glove's memory, so a missing sample is a NaN here and needs no state beside it. Pages that are not cleared cost
    // nothing until a row reaches them, which matters when hundreds of gloves join at once.
    private readonly float[] _values = GC.AllocateUninitializedArray<float>(capacity * width);
    private readonly double[] _timesSeconds = new double[capacity];
    private long _firstSinceBreak;

    /// <summary>The rows that were ever added. They are numbered from 0.</summary>
    public long Count { get; private set; }

    public void Add(Frame row)
    {
        _timesSeconds[Count % capacity] = row.TimeSeconds;
        Warping.Excerpt.CopyMarkingMissing(row, ValuesOf(Count++));
    }

    /// <summary>The rows so far do not lead up to the next.</summary>
    public void Break() => _firstSinceBreak = Count;

    public double TimeOf(long row) => _timesSeconds[row % capacity];

    /// <summary>
    /// Valid until this thread next asks any history for one. The nearest row stands in for any that is not held.
    /// </summary>
    public Excerpt Excerpt(long firstRow, int length)
    {
        var excerpt = _scratch = _scratch?.Width == width ? _scratch : new Excerpt(width);
        var oldest = Math.Min(Math.Max(_firstSinceBreak, Count - capacity), Count - 1);
        excerpt.Resize(length);
        for (var row = 0; row < length; row++)
        {
            ValuesOf(Math.Clamp(firstRow + row, oldest, Count - 1)).CopyTo(excerpt[row]);
        }

        return excerpt.BridgeGaps();
    }

    private Span<float> ValuesOf(long row) => _values.AsSpan((int)(row % capacity) * width, width);
}
