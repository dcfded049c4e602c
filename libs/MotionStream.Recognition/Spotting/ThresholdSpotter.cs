using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Spotting;

/// <summary>
/// Spots by distance alone, as a model without a verifier and the glove's firmware do. A candidate waits until nothing under way
/// could still displace it, so a clear movement is reported quickly, and the first half of a longer one is not reported at all.
/// </summary>
internal sealed class ThresholdSpotter : ISpotter
{
    public const float HighestThreshold = 0.7f;

    private const double HoldSeconds = 0.12;

    // When the sensors that carry a movement die, the same noise stands against less of it. Its threshold then moves this far
    // towards the highest.
    private const float Leniency = 0.6f;

    // A path under way holds a candidate back while it has this share of the candidate's merit and is not all but finished.
    private const float ContenderShare = 0.9f;
    private const float AllButFinished = 0.85f;

    private const int MostWaiting = 8;

    // A match can creep on through the rest that follows it, gaining a little with each row. It has to gain more than that.
    private const float Improvement = 1.03f;

    private readonly PatternBank _bank;
    private readonly StreamMatcher _stream;
    private readonly float[] _thresholds;
    private readonly int _holdRows;
    private readonly int _longestWaitRows;

    // In order of time, and none overlaps another.
    private readonly List<Candidate> _waiting = new(MostWaiting + 1);
    private readonly Queue<(long Row, Candidate Candidate)> _settled = [];
    private Candidate _reported = new(0, -1, -1, 0, 0);

    /// <param name="thresholds">By movement.</param>
    public ThresholdSpotter(PatternBank bank, float[] thresholds, double rowsPerSecond)
    {
        (_bank, _thresholds) = (bank, thresholds);
        _stream = new StreamMatcher(bank, thresholds, rowsPerSecond);
        _holdRows = (int)Math.Ceiling(HoldSeconds * rowsPerSecond);
        _longestWaitRows = Math.Max(_holdRows, bank.LongestMatchRows / SubsequenceMatcher.SteepestSlope);
    }

    public int HistoryRows => _bank.LongestMatchRows + _longestWaitRows;

    /// <summary>A threshold, widened for the share of the pattern that lies on dead sensors.</summary>
    public static float Widened(float threshold, float presentShare) =>
        threshold + (Leniency * (1 - presentShare) * (HighestThreshold - threshold));

    public void Match(FrameSequence features)
    {
        for (var row = 0; row < features.Count; row++)
        {
            _stream.Add(features, row);
            OfferMatches();
            while (_waiting.Count > MostWaiting || (_waiting.Count > 0 && IsSettled(_waiting[0])))
            {
                _settled.Enqueue((_stream.Row, _reported = _waiting[0]));
                _waiting.RemoveAt(0);
            }
        }
    }

    public void Decide(RowHistory history, List<Candidate> settled)
    {
        while (_settled.TryPeek(out var next) && next.Row < history.Count)
        {
            settled.Add(_settled.Dequeue().Candidate);
        }
    }

    public void Finish(RowHistory history, List<Candidate> settled)
    {
        settled.AddRange(_waiting);
        _waiting.Clear();
        _stream.Matcher.Reset();
    }

    private void OfferMatches()
    {
        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            var (distance, rows) = _stream.Matcher.MatchOf(pattern);
            distance +=
                distance <= HighestThreshold ? _stream.Matcher.Weights.SizePenalty(pattern, _stream.MotionOfLast(rows)) : 0;
            if (distance <= ThresholdOf(pattern))
            {
                Offer(EndingNow(pattern, distance, rows));
            }
        }
    }

    private float ThresholdOf(int pattern) =>
        Widened(_thresholds[_bank.MovementOf[pattern]], _stream.Matcher.Weights.PresentShare(pattern));

    private Candidate EndingNow(int pattern, float distance, int rows) =>
        new(_bank.MovementOf[pattern], _stream.Row - rows + 1, _stream.Row, distance, _stream.MotionOfLast(rows));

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
        var waited = _stream.Row - candidate.LastRow;
        return _stream.IsInGap || waited >= _longestWaitRows || (waited >= _holdRows && !HasContender(candidate));
    }

    private bool HasContender(Candidate candidate)
    {
        var totals = _stream.Matcher.Paths.Totals;
        var progress = _stream.Matcher.Weights.Progress;
        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            var threshold = ThresholdOf(pattern);
            foreach (var cell in _bank.CellsOf(pattern)[..^1])
            {
                if (progress[cell] < AllButFinished && totals[cell] <= threshold * progress[cell])
                {
                    var path = EndingNow(pattern, totals[cell] / progress[cell], _stream.Matcher.RowsInto(cell));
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
