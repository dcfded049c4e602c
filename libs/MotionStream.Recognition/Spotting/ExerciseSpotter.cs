using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Spotting;

/// <summary>
/// Spots one movement that the wearer was asked for, however weakly it is performed. It passes on what the model's ordinary
/// spotter finds of that movement. Beside it, DTW on the direction of the motion proposes attempts of any size, and those count
/// which follow the teacher's course while little else moves.
/// </summary>
internal sealed class ExerciseSpotter : ISpotter
{
    // An attempt goes between these shares of the teacher's range, and at least this many times as far as a still hand wanders.
    private const float LeastRange = 0.15f;
    private const float MostRange = 2f;
    private const float LeastSlacks = 0.6f;

    // The most motion across the teacher's course, as a share of the motion along it.
    private const float MostAcross = 0.9f;

    // Fidgeting passes through small likenesses of any movement. So unless an attempt begins from rest, with at most this share
    // of its own speed, or follows the one before, it has to be larger and cleaner.
    private const float MostStir = 0.15f;
    private const float LeastRangeInMotion = 0.4f;
    private const float MostAcrossInMotion = 0.35f;

    // An attempt follows the one before when the pause between them is at most this share of its own length.
    private const float RepeatShare = 0.5f;

    // DTW proposes a match within this distance when the lag has passed without a better one. An attempt is then held a while,
    // in case a better one overlaps it.
    private const float LoosestDistance = 0.6f;
    private const float LagSeconds = 0.15f;
    private const float HoldSeconds = 0.15f;

    private readonly ISpotter _ordinary;
    private readonly int _movement;

    // Null for a posture, which has no range to fall short of.
    private readonly RangeGauge? _gauge;
    private readonly MotionDirections _directions;
    private readonly Proposer _proposer;
    private readonly int _waitRows;

    private readonly FrameSequence _row;
    private readonly Queue<Candidate> _proposals = new(2);
    private readonly List<Candidate> _found = new(2);
    private Candidate? _waiting;
    private Candidate? _reported;

    // The latest of the model's other movements. What the model knows as one of those is no attempt.
    private Candidate? _other;

    public ExerciseSpotter(ISpotter ordinary, int movement, Coach coach, double rowsPerSecond)
    {
        (_ordinary, _movement, _gauge) = (ordinary, movement, coach.IsPosture ? null : coach.Gauge);
        _directions = new MotionDirections(coach.Gauge, coach.Reference, rowsPerSecond);
        _row = new FrameSequence(_directions.Count, 1);

        var bank = new PatternBank([[_directions.Pattern]]);
        var lagRows = (int)Math.Ceiling(LagSeconds * rowsPerSecond);
        _proposer = new Proposer(bank, new StreamMatcher(bank, [LoosestDistance], rowsPerSecond), [LoosestDistance], lagRows);
        _waitRows = lagRows + (int)Math.Ceiling(HoldSeconds * rowsPerSecond);
        var longestRows = (int)Math.Ceiling((1 + Performance.MarginShare) * bank.LongestMatchRows);
        HistoryRows = Math.Max(ordinary.HistoryRows, longestRows + _waitRows + 1);
    }

    public int HistoryRows { get; }

    public void Match(FrameSequence features) => _ordinary.Match(features);

    public void Decide(RowHistory history, List<Candidate> settled)
    {
        _ordinary.Decide(history, _found);
        if (_gauge is not null)
        {
            _row.Clear();
            _directions.Add(history.Excerpt(history.Count - 1, 1), _row);
            _proposer.Add(_row, 0, _proposals);
        }

        Settle(history, history.Count - 1 - _waitRows, settled);
    }

    public void Finish(RowHistory history, List<Candidate> settled)
    {
        _ordinary.Finish(history, _found);
        _proposer.Finish(_proposals);
        Settle(history, long.MaxValue, settled);
        _directions.Reset();
    }

    /// <param name="lastRow">An attempt that ended by this row has waited long enough for a better one.</param>
    private void Settle(RowHistory history, long lastRow, List<Candidate> settled)
    {
        foreach (var candidate in _found)
        {
            if (candidate.Movement == _movement)
            {
                Report(candidate, settled);
            }
            else
            {
                _other = candidate;
            }
        }

        _found.Clear();
        while (_proposals.TryDequeue(out var proposal))
        {
            if (Confirm(proposal, history) is { } attempt)
            {
                if (_waiting is { } earlier && !earlier.Overlaps(attempt))
                {
                    Report(earlier, settled);
                    _waiting = null;
                }

                _waiting = _waiting?.Distance <= attempt.Distance ? _waiting : attempt;
            }
        }

        if (_waiting is { } waiting && waiting.LastRow <= lastRow)
        {
            Report(waiting, settled);
            _waiting = null;
        }
    }

    private Candidate? Confirm(Candidate proposal, RowHistory history)
    {
        var performance = new Performance(history, proposal.FirstRow, proposal.Rows);
        var rows = performance.WithMargins();
        var reading = _gauge!.Read(rows, performance);
        var previous = _waiting?.Overlaps(proposal) == false ? _waiting : _reported;
        var isRepeat = proposal.FirstRow - previous?.LastRow <= RepeatShare * proposal.Rows;
        var isDeliberate = isRepeat || _gauge.StirBefore(rows, reading.Timing) <= MostStir;
        var (leastRange, mostAcross) = isDeliberate ? (LeastRange, MostAcross) : (LeastRangeInMotion, MostAcrossInMotion);
        var isAttempt = reading.Range >= leastRange && reading.Range <= MostRange
            && reading.Along >= LeastSlacks * reading.Slack && reading.Across <= mostAcross * reading.Along;
        return isAttempt ? proposal with { Movement = _movement } : null;
    }

    private void Report(Candidate candidate, List<Candidate> settled)
    {
        if (_reported?.Overlaps(candidate) != true && _other?.Overlaps(candidate) != true)
        {
            settled.Add((_reported = candidate).Value);
        }
    }
}
