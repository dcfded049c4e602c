using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Coaching;

/// <summary>
/// The rows that were matched with a movement, and those around them. A match often stops short of a weak start or end, which is
/// just where an error may lie.
/// </summary>
internal readonly struct Performance
{
    /// <summary>The rows to either side that are looked at, as a share of the matched ones.</summary>
    public const float MarginShare = 0.35f;

    // A course reaches beyond a movement's rows by this share of them, so that it holds the start and the end of the motion.
    private const float TailShare = 0.06f;

    private readonly RowHistory? _history;
    private readonly FrameSequence? _take;
    private readonly long _firstRow;
    private readonly int _rowsBefore;
    private readonly int _rowsAfter;

    /// <summary>Its excerpts are the history's, so each is valid only until the next is asked for.</summary>
    public Performance(RowHistory history, long firstRow, int rows) : this(firstRow, rows, history.Count) => _history = history;

    public Performance(FrameSequence take, int firstRow, int rows) : this(firstRow, rows, take.Count) => _take = take;

    private Performance(long firstRow, int rows, long rowsKnown)
    {
        var margin = (int)Math.Ceiling(MarginShare * rows);
        (_firstRow, Rows) = (firstRow, rows);
        _rowsBefore = (int)Math.Min(margin, firstRow);
        _rowsAfter = (int)Math.Clamp(rowsKnown - firstRow - rows, 0, margin);
    }

    public int Rows { get; }

    /// <summary>Where its course lies among <see cref="WithMargins"/>, going by the match.</summary>
    public Timing Timing => TimingOf(_rowsBefore, Rows);

    public static Timing TimingOf(int firstRow, int rows) =>
        new(firstRow - (TailShare * rows), firstRow + ((1 + TailShare) * rows));

    public Excerpt Matched() => Cut(_firstRow, Rows);

    public Excerpt Middle(int mostRows) => Cut(_firstRow + (Math.Max(0, Rows - mostRows) / 2), Math.Min(Rows, mostRows));

    public Excerpt WithMargins() => Cut(_firstRow - _rowsBefore, _rowsBefore + Rows + _rowsAfter);

    /// <summary>The matched rows, and those of the margins that a fitted course shows to be part of the movement.</summary>
    public Excerpt Covering(Timing course)
    {
        var tail = (course.End - course.Start) * TailShare / (1 + (2 * TailShare));
        var before = Math.Clamp((int)(_rowsBefore - course.Start - tail), 0, _rowsBefore);
        var after = Math.Clamp((int)(course.End - tail - _rowsBefore - Rows), 0, _rowsAfter);
        return Cut(_firstRow - before, before + Rows + after);
    }

    private Excerpt Cut(long firstRow, int rows) =>
        _history?.Excerpt(firstRow, rows) ?? new Excerpt(_take!.ChannelCount).Load(_take, (int)firstRow, rows);
}
