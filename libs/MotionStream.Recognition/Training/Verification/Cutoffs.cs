using MotionStream.Recognition.Models;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>
/// Sets the least confidence of each movement's events. Takes alone can only suggest a cautious one: high when the takes agree,
/// and when the movement is short, since other motion resembles a short one more often. Other motion shows how low it may be.
/// </summary>
internal static class Cutoffs
{
    private const float CautiousFactor = 0.62f;
    private const float CautiousAgreement = 1.2f;
    private const float InformedFactor = 0.33f;
    private const float InformedAgreement = 0.3f;
    private const float FalseAlarmExponent = 0.4f;
    private const float FalseAlarmFloor = 0.1f;
    private const float ShortnessExponent = 0.25f;
    private const float ShortSeconds = 1;

    // The informed cut-off counts as much as the cautious one from this much other motion on.
    private const double HalfwaySeconds = 15;

    // One false alarm in so long is disregarded: a label may have been forgotten.
    private const double SecondsPerDisregarded = 300;

    // A few takes may agree by luck, so a movement's own are joined by this many that are like those of all movements.
    private const float BorrowedTakes = 3;
    private const float AssumedAgreement = 0.6f;

    private const float Lowest = 0.05f;
    private const float Highest = 0.8f;

    public static float[] Of(HeldOutResults heldOut, Movement[] movements)
    {
        var usual = heldOut.Takes.SelectMany(takes => takes).DefaultIfEmpty(AssumedAgreement).Average();
        var informedShare = (float)(heldOut.OtherSeconds / (heldOut.OtherSeconds + HalfwaySeconds));
        var disregarded = (int)(heldOut.OtherSeconds / SecondsPerDisregarded);
        return [.. movements.Select((movement, index) =>
        {
            var takes = heldOut.Takes[index];
            var agreement = (takes.Sum() + (BorrowedTakes * usual)) / (takes.Count + BorrowedTakes);
            var worst = heldOut.FalseAlarms[index].OrderDescending().Skip(disregarded).FirstOrDefault();
            var cautious = CautiousFactor * MathF.Pow(agreement, CautiousAgreement);
            var informed =
                InformedFactor * MathF.Pow(agreement, InformedAgreement) * MathF.Pow(worst + FalseAlarmFloor, FalseAlarmExponent);
            var shortness = Math.Max(1, ShortSeconds / (float)movement.Reference.Seconds);
            var cutoff = MathF.Pow(cautious, 1 - informedShare) * MathF.Pow(informed, informedShare) * MathF.Pow(
                shortness, ShortnessExponent);
            return Math.Clamp(cutoff, Lowest, Highest);
        })];
    }
}
