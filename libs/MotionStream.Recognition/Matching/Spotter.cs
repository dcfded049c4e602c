using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Matching;

/// <summary>
/// Finds where movements start and end in a stream of feature rows, and reports each once. A candidate waits until nothing under
/// way could still displace it, so a clear movement is reported quickly, and the first half of a longer one is not reported at
/// all.
/// </summary>
internal sealed class Spotter
{
    public const float HighestThreshold = 0.7f;

    private const double HoldSeconds = 0.12;
    private const double LongestGapSeconds = 0.5;

    // A lost row costs more than a match may average, so that what was seen has to make up for it.
    private const float LostRowPenalty = 1.5f;

    // When the sensors that carry a movement die, the same noise stands against less of it. Its threshold then moves this far
    // towards the highest.
    private const float Leniency = 0.6f;

    // The distance at which a match explains nothing.
    private const float Worthless = 0.8f;

    // A path under way holds a candidate back while it has this share of the candidate's merit and is not all but finished.
    private const float ContenderShare = 0.9f;
    private const float AllButFinished = 0.85f;

    private const int MostWaiting = 8;

    // A match can creep on through the rest that follows it, gaining a little with each row. It has to gain more than that.
    private const float Improvement = 1.03f;

    private readonly PatternBank _bank;
    private readonly SubsequenceMatcher _matcher;
    private readonly float[] _thresholds;
    private readonly float[] _lostDistances;
    private readonly int _holdRows;
    private readonly int _longestGapRows;

    // The running sum of each row's squared distance from rest, as a ring that reaches back to before the longest path.
    private readonly double[] _motion;

    // In order of time, and none overlaps another.
    private readonly List<Candidate> _waiting = new(MostWaiting + 1);
    private Candidate _reported = new(0, -1, -1, 0, 0);
    private long _row = -1;
    private int _lostRows;

    /// <param name="thresholds">By movement.</param>
    public Spotter(PatternBank bank, float[] thresholds, double rowsPerSecond)
    {
        _bank = bank;
        _matcher = new SubsequenceMatcher(bank);
        _thresholds = thresholds;
        _lostDistances = [.. thresholds.Select(threshold => threshold * LostRowPenalty)];
        _holdRows = (int)Math.Ceiling(HoldSeconds * rowsPerSecond);
        _longestGapRows = (int)Math.Ceiling(LongestGapSeconds * rowsPerSecond);
        _motion = new double[bank.LongestMatchRows + 1];
        LongestWaitRows = Math.Max(_holdRows, bank.LongestMatchRows / SubsequenceMatcher.SteepestSlope);
    }

    /// <summary>A movement is reported at most this many rows after its last.</summary>
    public int LongestWaitRows { get; }

    /// <summary>Takes the next row, and adds the movements that it settles. The rows after it must follow in turn.</summary>
    public void Add(FrameSequence rows, int index, List<Candidate> found)
    {
        _lostRows = rows[index].IsLost ? Math.Min(_lostRows + 1, _longestGapRows + 2) : 0;
        var motion = MotionUpTo(_row);
        _row++;
        _motion[_row % _motion.Length] = _lostRows > 0 ? motion : motion + _matcher.Add(rows, index);
        if (_lostRows > _longestGapRows)
        {
            if (_lostRows == _longestGapRows + 1)
            {
                Finish(found);
            }

            return;
        }

        if (_lostRows > 0)
        {
            _matcher.AddLost(_lostDistances);
        }

        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            var (distance, length) = _matcher.MatchOf(pattern);
            distance += distance <= HighestThreshold ? _matcher.Weights.SizePenalty(pattern, MotionOfLast(length)) : 0;
            if (distance <= ThresholdOf(pattern))
            {
                Offer(EndingNow(pattern, distance, length));
            }
        }

        while (_waiting.Count > MostWaiting || (_waiting.Count > 0 && IsSettled(_waiting[0])))
        {
            found.Add(_reported = _waiting[0]);
            _waiting.RemoveAt(0);
        }
    }

    /// <summary>Reports the candidates that wait, and ends every path.</summary>
    public void Finish(List<Candidate> found)
    {
        found.AddRange(_waiting);
        _waiting.Clear();
        _matcher.Reset();
    }

    private float ThresholdOf(int pattern)
    {
        var threshold = _thresholds[_bank.MovementOf[pattern]];
        return threshold + (Leniency * (1 - _matcher.Weights.PresentShare(pattern)) * (HighestThreshold - threshold));
    }

    private double MotionUpTo(long row) => row < 0 ? 0 : _motion[row % _motion.Length];

    private float MotionOfLast(int rows) => (float)(MotionUpTo(_row) - MotionUpTo(_row - rows));

    private Candidate EndingNow(int pattern, float distance, int rows)
    {
        var merit = (Worthless - distance) * MotionOfLast(rows);
        return new Candidate(_bank.MovementOf[pattern], _row - rows + 1, _row, distance, merit);
    }

    private void Offer(Candidate candidate)
    {
        if (candidate.Overlaps(_reported))
        {
            return;
        }

        var kept = _waiting.Count;
        var displacedMerit = 0f;
        while (kept > 0 && candidate.Overlaps(_waiting[kept - 1]))
        {
            displacedMerit += _waiting[--kept].Merit;
        }

        var isSame = kept == _waiting.Count - 1 && _waiting[kept].Movement == candidate.Movement;
        if (candidate.Merit > (isSame ? Improvement : 1) * displacedMerit)
        {
            _waiting.RemoveRange(kept, _waiting.Count - kept);
            _waiting.Add(candidate);
        }
    }

    private bool IsSettled(Candidate candidate)
    {
        var waited = _row - candidate.LastRow;
        return waited >= LongestWaitRows || (waited >= _holdRows && !HasContender(candidate));
    }

    private bool HasContender(Candidate candidate)
    {
        var totals = _matcher.Paths.Totals;
        var progress = _matcher.Weights.Progress;
        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            var threshold = ThresholdOf(pattern);
            foreach (var cell in _bank.CellsOf(pattern)[..^1])
            {
                if (progress[cell] < AllButFinished && totals[cell] <= threshold * progress[cell])
                {
                    var path = EndingNow(pattern, totals[cell] / progress[cell], _matcher.RowsInto(cell));
                    if (path.Merit >= ContenderShare * candidate.Merit && path.Overlaps(candidate))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }
}
