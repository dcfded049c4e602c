using MotionStream.Recognition.Models;
using MotionStream.Recognition.Spotting;
using MotionStream.Recognition.Verification;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>
/// Makes thousands of examples for the trees out of a few takes. A movement's are its takes, varied. Those of other motion are
/// what DTW wrongly proposes: in the user's other motion, in made-up motion, and in parts of the takes of other movements.
/// </summary>
internal sealed class ExampleMaker(
    Descriptor descriptor, Movement[] movements, Proposing proposing, double rowsPerSecond, Random random)
{
    private const float ExamplesPerMovement = 300;
    private const float OtherExamples = 4000;
    private const float MadeUpSeconds = 300;

    // A proposal that overlaps a take by more than this is that take, cut as the live path will cut it.
    private const float SameOverlap = 0.6f;
    private const float PartsShare = 0.35f;

    // Made-up motion can be a taught movement by chance, as a take played backwards often is. This share of a threshold is so
    // near.
    private const float TooNear = 0.5f;

    // Real motion displaces made-up motion as more is given: halfway at the first of these, and never beyond the second.
    private const float HalfwaySeconds = 40;
    private const float MostRealShare = 0.9f;

    // Most of what is proposed in real motion is nothing like the movement. The nearer ones are drawn more often, by this power.
    private const float NearnessBias = 3;

    private const float ShortestHoldSeconds = 0.8f;
    private const float LongestHoldSeconds = 3;

    /// <param name="share">Of the usual number of examples.</param>
    public void Make(TakeClip[] takes, Excerpt[] otherMotion, float share, ForestLearner learner)
    {
        var (performances, parts) = CutTakes(takes);
        var madeUp =
            new MadeUpMotion(descriptor.Layout, descriptor.Scalings, [.. takes.Select(take => take.Clip)], rowsPerSecond, random)
            .Invent(share * MadeUpSeconds);
        var variation = new Variation(descriptor, madeUp, random);
        var description = new float[descriptor.Length];
        void Add(Clip clip, int label)
        {
            descriptor.Describe(variation.Of(clip), description);
            learner.Add(description, label);
        }

        foreach (var (movement, clips) in performances.Index())
        {
            for (var count = 0; count < share * ExamplesPerMovement; count++)
            {
                Add(movements[movement].IsPosture ? PartOfHold(random.Among(clips)) : random.Among(clips), movement);
            }
        }

        var (invented, real) = (Invented(madeUp), NearestFirst(otherMotion));
        var seconds = otherMotion.Sum(rows => rows.RowCount) / (float)rowsPerSecond;
        var realShare = real.Length == 0 ? 0 : MostRealShare * seconds / (seconds + HalfwaySeconds);
        for (var count = 0; count < share * OtherExamples; count++)
        {
            var clip = parts.Count > 0 && random.Chance(PartsShare) ? random.Among(parts)
                : random.Chance(realShare) ? NearOne(random.Among(real))
                : random.Among(invented);
            Add(clip, learner.OtherMotion);
        }
    }

    private (List<Clip>[] Performances, List<Clip> Parts) CutTakes(TakeClip[] takes)
    {
        var performances = Array.ConvertAll(movements, _ => new List<Clip>());
        var parts = new List<Clip>();
        foreach (var (movement, take, _) in takes)
        {
            performances[movement].Add(take);
            foreach (var proposal in movements[movement].IsPosture ? [] : proposing.In(take.Rows))
            {
                var clip = Clip.Of(take.Rows, proposal);
                var isOwn = proposal.Movement == movement;
                var isWhole = clip.Overlap(take) > SameOverlap || (isOwn && IsCycles(proposal, take));
                if (isOwn == isWhole)
                {
                    (isOwn ? performances[movement] : parts).Add(clip);
                }
            }
        }

        return (performances, parts);
    }

    private bool IsCycles(Candidate proposal, Clip take) =>
        movements[proposal.Movement] is { Cycles.Length: > 0 } movement
        && proposal.Distance <= movement.Threshold && proposal.FirstRow >= take.Start && proposal.LastRow <= take.End;

    /// <summary>Never empty: where nothing is proposed, the motion as a whole stands in.</summary>
    private Clip[] Invented(Excerpt madeUp) =>
    [
        .. proposing.In(madeUp).Where(proposal => proposal.Distance > TooNear * movements[proposal.Movement].Threshold)
            .Select(proposal => Clip.Of(madeUp, proposal))
            .DefaultIfEmpty(new Clip(madeUp, 0, (float)rowsPerSecond)),
    ];

    /// <summary>A list for each movement that is proposed at all.</summary>
    private Clip[][] NearestFirst(Excerpt[] otherMotion) =>
    [
        .. from rows in otherMotion
           from proposal in proposing.In(rows)
           orderby proposal.Distance
           group Clip.Of(rows, proposal) by proposal.Movement into clips
           select clips.ToArray(),
    ];

    private Clip NearOne(Clip[] nearestFirst) =>
        nearestFirst[(int)(nearestFirst.Length * Math.Pow(random.NextDouble(), NearnessBias))];

    private Clip PartOfHold(Clip hold)
    {
        var length = Math.Min(hold.Length, (float)rowsPerSecond * random.Between(ShortestHoldSeconds, LongestHoldSeconds));
        return hold with { Start = hold.Start + random.Between(0, hold.Length - length), Length = length };
    }
}
