using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Spotting;
using MotionStream.Recognition.Verification;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>
/// Runs the live path's proposer over a whole stretch of rows, so that the verifier learns from what it will be shown.
/// </summary>
internal sealed class Proposing(
    PatternBank bank, FeatureMap map, Movement[] movements, double rowsPerSecond, int lagRows, CancellationToken cancellation)
{
    public Queue<Candidate> In(Excerpt rows)
    {
        cancellation.ThrowIfCancellationRequested();
        var features = new FrameSequence(map.Count, rows.RowCount);
        var values = new float[map.Count];
        for (var row = 0; row < rows.RowCount; row++)
        {
            map.Compute(rows[row], values);
            features.AddMeasured(0, values);
        }

        var stream = new StreamMatcher(bank, movements.Select(movement => movement.Threshold), rowsPerSecond);
        var proposer = Proposer.ForVerifier(bank, stream, lagRows);
        var proposals = new Queue<Candidate>();
        for (var row = 0; row < features.Count; row++)
        {
            proposer.Add(features, row, proposals);
        }

        proposer.Finish(proposals);
        return proposals;
    }

    /// <summary>The proposals that a verifier confirms, each with its confidence.</summary>
    public List<Candidate> Confirmed(Excerpt rows, Verifier verifier)
    {
        var history = new RowHistory(rows.Width, rows.RowCount);
        var measured = new SampleState[rows.Width];
        for (var row = 0; row < rows.RowCount; row++)
        {
            history.Add(new Frame(0, rows[row], measured));
        }

        return [.. In(rows).Select(proposal => proposal with { Confidence = verifier.Confirm(proposal, history) })
            .Where(proposal => proposal.Confidence is not null)];
    }
}
