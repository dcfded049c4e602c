using MotionStream.Recognition.Matching;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Spotting;

/// <summary>Proposes a movement wherever its DTW distance has a local minimum within a loose limit.</summary>
/// <param name="limits">By movement.</param>
/// <param name="lagRows">A minimum is proposed when this many rows have followed it without a lower one.</param>
internal sealed class Proposer(PatternBank bank, StreamMatcher stream, float[] limits, int lagRows)
{
    // A match can creep on through the rest that follows it, gaining a little with each row. It has to gain more than that.
    private const float Improvement = 0.98f;

    // So that a posture, whose distance is level while it is held, is proposed again and again.
    private const float Level = 1.001f;

    // A match of the wrong size is still proposed, since the verifier judges size better than a penalty can.
    private const float MostForSize = 0.3f;

    private readonly Candidate?[] _minima = new Candidate?[bank.MovementCount];
    private readonly float[] _previousDistances = [.. limits];
    private readonly Candidate[] _latest = new Candidate[bank.MovementCount];

    /// <summary>Proposes whatever is nearer to a pattern than rest is.</summary>
    public static Proposer ForVerifier(PatternBank bank, StreamMatcher stream, int lagRows) =>
        new(bank, stream, [.. Enumerable.Repeat(1f, bank.MovementCount)], lagRows);

    /// <summary>Takes the next row, and adds what it proposes. The rows after it must follow in turn.</summary>
    public void Add(FrameSequence rows, int index, Queue<Candidate> proposals)
    {
        stream.Add(rows, index);
        FindBestMatches();
        for (var movement = 0; movement < _latest.Length; movement++)
        {
            var (match, minimum) = (_latest[movement], _minima[movement]);
            var isFalling = match.Distance <= Math.Min(limits[movement], Level * _previousDistances[movement]);
            _previousDistances[movement] = match.Distance;
            if (minimum is null ? isFalling : match.Distance < Improvement * minimum.Value.Distance)
            {
                _minima[movement] = match;
            }
            else if (stream.Row - minimum?.LastRow >= lagRows)
            {
                proposals.Enqueue(minimum!.Value);
                _minima[movement] = null;
            }
        }
    }

    /// <summary>Proposes the minima that still wait, and ends every path.</summary>
    public void Finish(Queue<Candidate> proposals)
    {
        foreach (var minimum in _minima.OfType<Candidate>().OrderBy(minimum => minimum.LastRow))
        {
            proposals.Enqueue(minimum);
        }

        Array.Clear(_minima);
        stream.Matcher.Reset();
    }

    private void FindBestMatches()
    {
        Array.Fill(_latest, new Candidate(0, 0, 0, float.PositiveInfinity, 0));
        for (var pattern = 0; pattern < bank.PatternCount; pattern++)
        {
            var movement = bank.MovementOf[pattern];
            var (distance, rows) = stream.Matcher.MatchOf(pattern);
            if (distance <= Math.Min(limits[movement], _latest[movement].Distance))
            {
                var motion = stream.MotionOfLast(rows);
                distance += Math.Min(MostForSize, stream.Matcher.Weights.SizePenalty(pattern, motion));
                if (distance < _latest[movement].Distance)
                {
                    _latest[movement] = new Candidate(movement, stream.Row - rows + 1, stream.Row, distance, motion);
                }
            }
        }
    }
}
