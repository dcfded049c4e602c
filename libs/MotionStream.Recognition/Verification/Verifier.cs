using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Spotting;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Verification;

/// <summary>
/// The second opinion on what DTW proposes. Its confidence is the share of the trees that vote for the movement, lowered when the
/// match is far, hurried, or runs straight on into other motion. It keeps nothing between candidates, so all gloves share it.
/// </summary>
/// <param name="cutoffs">By movement, the least confidence of an event.</param>
/// <param name="limits">By movement, the largest distance of an event.</param>
internal sealed class Verifier(
    Descriptor descriptor, Forest forest, Movement[] movements, float[] cutoffs, float[] limits, double rowsPerSecond)
{
    private const float HurryExponent = 0.6f;
    private const float RunOnExponent = 0.4f;

    // What stands in for a dead sensor looks just like the movement, so the trees are trusted less and the distance more.
    private const float DistrustPerDeadShare = 12;

    // In usual movements. It keeps noise from counting as running on.
    private const float LeastTurning = 0.01f;

    private readonly PalmTilt?[] _tilts = Array.ConvertAll(movements, movement => PalmTilt.For(descriptor.Layout, movement));

    /// <summary>What proposes to it: each movement's patterns, and its cycles.</summary>
    public PatternBank Bank =>
        field ??= new(movements.Select(movement => (float[][][])[.. movement.Patterns, .. movement.Cycles]));

    public int RowsBefore => descriptor.RowsBefore;

    public int RowsAfter => descriptor.RowsAfter;

    /// <summary>The confidence that a proposal would get if every tree voted for it. This costs next to nothing.</summary>
    public float Ceiling(Candidate proposal)
    {
        var movement = movements[proposal.Movement];
        var lengthShare = movement.IsSustained() ? 1 : Math.Min(1, proposal.Rows / rowsPerSecond / movement.Reference.Seconds);
        return Nearness(proposal) * MathF.Pow((float)lengthShare, HurryExponent);
    }

    /// <returns>How sure it is of the proposal, from 0 to 1; null when that is too little.</returns>
    public float? Confirm(Candidate proposal, RowHistory history)
    {
        var (movement, cutoff) = (movements[proposal.Movement], cutoffs[proposal.Movement]);
        var confidence = Ceiling(proposal);
        if (confidence < cutoff || proposal.Distance > limits[proposal.Movement])
        {
            return null;
        }

        var rows = history.Excerpt(proposal.FirstRow - RowsBefore, RowsBefore + proposal.Rows + RowsAfter);
        confidence *= movement.IsSustained() ? 1 : MathF.Pow(1 + RunOn(rows), -RunOnExponent);
        confidence *= MathF.Pow(Nearness(proposal), DistrustPerDeadShare * FillInDeadChannels(rows, movement));
        if (confidence < cutoff)
        {
            return null;
        }

        _tilts[proposal.Movement]?.Undo(rows);
        Span<float> description = stackalloc float[descriptor.Length];
        descriptor.Describe(rows, description);
        confidence *= forest.Share(description, proposal.Movement, least: cutoff / confidence);
        return confidence >= cutoff ? confidence : null;
    }

    private float Nearness(Candidate proposal) => Math.Min(1, movements[proposal.Movement].Threshold / proposal.Distance);

    /// <summary>How fast the sensors turn just after the stretch, against how fast they turn in it.</summary>
    private float RunOn(Excerpt rows)
    {
        var end = rows.RowCount - RowsAfter;
        return descriptor.MeanTurning(rows, end, rows.RowCount) / (descriptor.MeanTurning(rows, RowsBefore, end) + LeastTurning);
    }

    /// <summary>Gives each dead channel the course that it has in the movement's reference.</summary>
    /// <returns>The share of the channels that were dead.</returns>
    private float FillInDeadChannels(Excerpt rows, Movement movement)
    {
        var (mean, length) = (movement.Reference.Mean, rows.RowCount - RowsBefore - RowsAfter);
        for (var channel = 0; channel < rows.Width; channel++)
        {
            for (var row = 0; row < rows.RowCount && !rows.IsPresent[channel]; row++)
            {
                rows[row][channel] = mean[Math.Clamp((row - RowsBefore) * mean.Length / length, 0, mean.Length - 1)][channel];
            }
        }

        return (float)rows.IsPresent.AsSpan().Count(false) / rows.Width;
    }
}
