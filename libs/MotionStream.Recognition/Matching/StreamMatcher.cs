using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Matching;

/// <summary>
/// Subsequence DTW over a stream as it really arrives: it steps over lost rows, starts afresh after a long gap, and knows how
/// much motion each match covers.
/// </summary>
internal sealed class StreamMatcher
{
    private const double LongestGapSeconds = 0.5;

    // A lost row costs more than a match may average, so that what was seen has to make up for it.
    private const float LostRowPenalty = 1.5f;

    private readonly float[] _lostDistances;
    private readonly int _longestGapRows;

    // The running sum of each row's squared distance from rest, as a ring that reaches back to before the longest path.
    private readonly double[] _motion;
    private int _lostRows;

    /// <param name="thresholds">By movement.</param>
    public StreamMatcher(PatternBank bank, IEnumerable<float> thresholds, double rowsPerSecond)
    {
        Matcher = new SubsequenceMatcher(bank);
        _lostDistances = [.. thresholds.Select(threshold => threshold * LostRowPenalty)];
        _longestGapRows = (int)Math.Ceiling(LongestGapSeconds * rowsPerSecond);
        _motion = new double[bank.LongestMatchRows + 1];
    }

    public SubsequenceMatcher Matcher { get; }

    /// <summary>The number of the latest row, counted from the stream's first.</summary>
    public long Row { get; private set; } = -1;

    /// <summary>So many rows in a row were lost that no path is left.</summary>
    public bool IsInGap => _lostRows > _longestGapRows;

    /// <summary>Takes the next row. The rows after it must follow in turn.</summary>
    public void Add(FrameSequence rows, int index)
    {
        var wasInGap = IsInGap;
        _lostRows = rows[index].IsLost ? Math.Min(_lostRows, _longestGapRows) + 1 : 0;
        var motion = MotionUpTo(Row++);
        _motion[Row % _motion.Length] = _lostRows > 0 ? motion : motion + Matcher.Add(rows, index);
        if (IsInGap && !wasInGap)
        {
            Matcher.Reset();
        }
        else if (_lostRows > 0 && !IsInGap)
        {
            Matcher.AddLost(_lostDistances);
        }
    }

    /// <summary>The summed squared distance from rest of the latest rows.</summary>
    public float MotionOfLast(int rows) => (float)(MotionUpTo(Row) - MotionUpTo(Row - rows));

    private double MotionUpTo(long row) => row < 0 ? 0 : _motion[row % _motion.Length];
}
