using MotionStream.Recognition.Models;

namespace MotionStream.Recognition.Spotting;

/// <summary>
/// Settles which of the confirmed candidates become events. Each waits briefly for a stronger rival, and longer while it is
/// unsure or while a longer movement that began with it is under way. A posture or a repeated motion grows while it lasts.
/// </summary>
internal sealed class Arbiter
{
    // Every candidate waits for the first of these. The second is added in full at no confidence, and not at all from Sure up.
    private const double HoldSeconds = 0.08;
    private const double DoubtSeconds = 0.6;
    private const float Sure = 0.6f;

    // The hand's way into a movement and back from it often resembles another movement a little. So a brief candidate below
    // this confidence also loses to a stronger one that is merely near it.
    private const float Unsure = 0.4f;
    private const double BriefSeconds = 2;
    private const double NearSeconds = 1;

    // Without this, a fragment that happens to be a whole short movement would often beat the movement that it is part of.
    private const float MotionExponent = 0.7f;

    // A path under way holds a candidate back while it has this share of the candidate's merit.
    private const float ContenderShare = 0.9f;

    // A hand passes through postures all the time, so one has to be held. Likewise two cycles are not yet a long stirring.
    private const double ShortestPostureSeconds = 1;
    private const double ShortestRepeatShare = 0.35;

    // A posture or a repeated motion is reported when it has not been confirmed for the first of these, or when it has gone on
    // for so long that its performer is waiting for an answer.
    private const double ReleaseSeconds = 0.3;
    private const double SustainedSeconds = 3;

    // The verifier may doubt it for a moment without its starting anew. But a much weaker match, which may well span the pause
    // before the next performance, does not keep it going.
    private const float ContinuingShare = 0.5f;
    private const double BridgeSeconds = 0.4;

    private const int MostWaiting = 8;

    private readonly Movement[] _movements;
    private readonly double _rowsPerSecond;
    private readonly int _lagRows;
    private readonly int _longestContestRows;

    // In order of time.
    private readonly List<Candidate> _waiting = new(MostWaiting + 1);
    private Candidate? _reported;

    /// <param name="lagRows">How long after its last row a candidate is offered.</param>
    public Arbiter(Movement[] movements, double rowsPerSecond, int lagRows, int longestPatternRows)
    {
        (_movements, _rowsPerSecond, _lagRows) = (movements, rowsPerSecond, lagRows);
        _longestContestRows = Math.Max(longestPatternRows, lagRows + RowsIn(HoldSeconds + DoubtSeconds));
        LongestWaitRows =
            _longestContestRows + movements.Max(movement => movement.IsSustained() ? LongestRowsOf(movement) : 0);
    }

    /// <summary>An event is settled at most this many rows after the last row of the candidate that began it.</summary>
    public int LongestWaitRows { get; }

    /// <summary>Whether offering a candidate would change nothing, at its confidence or at any lower one.</summary>
    public bool IsHopeless(Candidate candidate) => !_movements[candidate.Movement].IsSustained() && IsBeaten(candidate);

    public void Offer(Candidate candidate)
    {
        if (_reported is { } reported && Continues(reported, candidate))
        {
            _reported = Joined(reported, candidate);
        }
        else if (!IsBeaten(candidate = Absorbing(candidate)))
        {
            for (var index = _waiting.Count - 1; index >= 0; index--)
            {
                if (Beats(candidate, _waiting[index]))
                {
                    _waiting.RemoveAt(index);
                }
            }

            _waiting.Add(candidate);
        }
    }

    /// <param name="underWay">The best path that has begun a pattern and not finished it, as of this row.</param>
    public void Settle(long row, Candidate? underWay, List<Candidate> settled)
    {
        while (_waiting.Count > MostWaiting || (_waiting.Count > 0 && IsSettled(_waiting[0], row, underWay)))
        {
            SettleFirst(settled);
        }
    }

    public void Finish(List<Candidate> settled)
    {
        while (_waiting.Count > 0)
        {
            SettleFirst(settled);
        }

        _reported = null;
    }

    private static float Strength(Candidate candidate) =>
        candidate.Confidence!.Value * MathF.Pow(candidate.Motion, MotionExponent);

    private static Candidate Joined(Candidate earlier, Candidate later) => earlier with
    {
        FirstRow = Math.Min(earlier.FirstRow, later.FirstRow),
        LastRow = Math.Max(earlier.LastRow, later.LastRow),
        Motion = earlier.Motion + (later.Motion * (1 - ((float)Math.Max(0, later.SharedRows(earlier)) / later.Rows))),
        Confidence = Math.Max(earlier.Confidence!.Value, later.Confidence!.Value),
    };

    private int RowsIn(double seconds) => (int)Math.Round(seconds * _rowsPerSecond);

    private int LongestRowsOf(Movement sustained) =>
        RowsIn(SustainedSeconds + (sustained.IsPosture ? 0 : sustained.Reference.Seconds));

    private bool IsPosture(Candidate candidate) => _movements[candidate.Movement].IsPosture;

    private bool Continues(Candidate earlier, Candidate later) =>
        later.Movement == earlier.Movement
        && _movements[later.Movement].IsSustained()
        && later.Confidence >= ContinuingShare * earlier.Confidence
        && -later.SharedRows(earlier) <= RowsIn(BridgeSeconds);

    /// <summary>The candidate joined with the waiting ones that it continues, which wait no longer.</summary>
    private Candidate Absorbing(Candidate candidate)
    {
        for (var index = _waiting.Count - 1; index >= 0; index--)
        {
            if (Continues(_waiting[index], candidate))
            {
                candidate = Joined(_waiting[index], candidate);
                _waiting.RemoveAt(index);
            }
        }

        return candidate;
    }

    private bool IsBeaten(Candidate candidate)
    {
        foreach (var rival in _waiting)
        {
            if (Beats(rival, candidate))
            {
                return true;
            }
        }

        return _reported is { } reported && (reported.Overlaps(candidate) || Beats(reported, candidate));
    }

    private bool Beats(Candidate rival, Candidate candidate)
    {
        var isSlight = candidate.Confidence < Unsure && candidate.Rows < RowsIn(BriefSeconds) && !IsPosture(candidate);
        var isExposed = isSlight && -rival.SharedRows(candidate) < RowsIn(NearSeconds);
        return (isExposed || rival.Overlaps(candidate)) && Strength(rival) >= Strength(candidate);
    }

    private bool IsSettled(Candidate candidate, long row, Candidate? underWay)
    {
        var waited = row - candidate.LastRow;
        var movement = _movements[candidate.Movement];
        if (movement.IsSustained() && candidate.Rows >= LongestRowsOf(movement))
        {
            return true;
        }

        var isReleased = !movement.IsSustained() || waited >= _lagRows + RowsIn(ReleaseSeconds);
        if (movement.IsPosture || !isReleased)
        {
            return isReleased;
        }

        var doubt = Math.Max(0, 1 - (candidate.Confidence!.Value / Sure));
        var isContested = underWay is { } path && path.Merit >= ContenderShare * candidate.Merit && path.Overlaps(candidate);
        return waited >= _longestContestRows
            || (waited >= _lagRows + RowsIn(HoldSeconds + (doubt * DoubtSeconds)) && !isContested);
    }

    private void SettleFirst(List<Candidate> settled)
    {
        var first = _waiting[0];
        _waiting.RemoveAt(0);
        var movement = _movements[first.Movement];
        var leastSeconds = movement.IsPosture ? ShortestPostureSeconds : ShortestRepeatShare * movement.Reference.Seconds;
        if (!movement.IsSustained() || first.Rows >= RowsIn(leastSeconds))
        {
            _reported = first;
            settled.Add(first);
        }
    }
}
