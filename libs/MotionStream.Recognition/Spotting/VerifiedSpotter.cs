using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Verification;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Spotting;

/// <summary>DTW proposes, the verifier confirms, and the arbiter chooses among rivals.</summary>
internal sealed class VerifiedSpotter : ISpotter
{
    // A path under way counts while its distance so far is within this, and is looked for at these shares of its pattern.
    private const float LoosestContender = 0.45f;
    private static readonly float[] Checkpoints = [0.25f, 0.4f, 0.55f, 0.7f, 0.82f];

    private readonly PatternBank _bank;
    private readonly Movement[] _movements;
    private readonly Verifier _verifier;
    private readonly StreamMatcher _stream;
    private readonly Proposer _proposer;
    private readonly Arbiter _arbiter;
    private readonly int[][] _checkpointCells;

    // What matching leaves for deciding: the proposals, and for each row their number and the best path that was under way.
    private readonly Queue<Candidate> _proposals = [];
    private readonly Queue<(int Proposals, Candidate? UnderWay)> _rows = [];

    public VerifiedSpotter(Movement[] movements, Verifier verifier, double rowsPerSecond)
    {
        var bank = verifier.Bank;
        (_bank, _movements, _verifier) = (bank, movements, verifier);
        _stream = new StreamMatcher(bank, movements.Select(movement => movement.Threshold), rowsPerSecond);
        _proposer = Proposer.ForVerifier(bank, _stream, verifier.RowsAfter);
        _arbiter =
            new Arbiter(movements, rowsPerSecond, verifier.RowsAfter, bank.LongestMatchRows / SubsequenceMatcher.SteepestSlope);
        _checkpointCells = [.. Enumerable.Range(0, bank.PatternCount).Select(pattern => CheckpointsOf(bank, pattern))];
    }

    public int HistoryRows => _verifier.RowsBefore + _bank.LongestMatchRows + _arbiter.LongestWaitRows + 1;

    public void Match(FrameSequence features)
    {
        for (var row = 0; row < features.Count; row++)
        {
            var before = _proposals.Count;
            _proposer.Add(features, row, _proposals);
            _rows.Enqueue((_proposals.Count - before, BestUnderWay()));
        }
    }

    public void Decide(RowHistory history, List<Candidate> settled)
    {
        var (proposals, underWay) = _rows.Dequeue();
        Verify(proposals, history);
        _arbiter.Settle(history.Count - 1, underWay, settled);
    }

    public void Finish(RowHistory history, List<Candidate> settled)
    {
        _proposer.Finish(_proposals);
        Verify(_proposals.Count, history);
        _arbiter.Finish(settled);
    }

    private static int[] CheckpointsOf(PatternBank bank, int pattern)
    {
        var cells = bank.CellsOf(pattern).ToArray();
        return [.. Checkpoints.Select(share =>
            cells.LastOrDefault(cell => bank.CompleteWeights.Progress[cell] <= share, cells[0]))];
    }

    private void Verify(int count, RowHistory history)
    {
        for (; count > 0; count--)
        {
            var proposal = _proposals.Dequeue();
            if (!_arbiter.IsHopeless(proposal with { Confidence = _verifier.Ceiling(proposal) })
                && _verifier.Confirm(proposal, history) is { } confidence)
            {
                _arbiter.Offer(proposal with { Confidence = confidence });
            }
        }
    }

    /// <summary>Of the paths that are near to their pattern so far, the one that explains the most motion.</summary>
    private Candidate? BestUnderWay()
    {
        var totals = _stream.Matcher.Paths.Totals;
        var progress = _stream.Matcher.Weights.Progress;
        Candidate? best = null;
        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            var movement = _bank.MovementOf[pattern];
            foreach (var cell in _checkpointCells[pattern])
            {
                if (totals[cell] <= LoosestContender * progress[cell] && !_movements[movement].IsPosture)
                {
                    var rows = _stream.Matcher.RowsInto(cell);
                    var path = new Candidate(
                        movement, _stream.Row - rows + 1, _stream.Row, totals[cell] / progress[cell], _stream.MotionOfLast(rows));
                    best = path.Merit <= best?.Merit ? best : path;
                }
            }
        }

        return best;
    }
}
