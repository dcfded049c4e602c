using MotionStream.Recognition.Spotting;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>
/// How confident the verifier was of takes, and of false alarms in other motion, while it had not learned from them.
/// </summary>
/// <param name="otherSeconds">The length of the other motion.</param>
/// <param name="movingSeconds">The part of that which is not rest.</param>
internal sealed class HeldOutResults(int movementCount, double otherSeconds, double movingSeconds)
{
    public double OtherSeconds => otherSeconds;

    public double MovingSeconds => movingSeconds;

    /// <summary>By movement, then take; 0 for a take that was not found at all.</summary>
    public List<float>[] Takes { get; } = [.. Enumerable.Range(0, movementCount).Select(_ => new List<float>())];

    /// <summary>By the movement that was wrongly found.</summary>
    public List<float>[] FalseAlarms { get; } = [.. Enumerable.Range(0, movementCount).Select(_ => new List<float>())];

    /// <param name="confirmed">In the take's rows.</param>
    public void AddTake(int movement, Clip take, IEnumerable<Candidate> confirmed) =>
        Takes[movement].Add(confirmed
            .Where(found => found.Movement == movement && found.FirstRow < take.End && found.LastRow >= take.Start)
            .Max(found => found.Confidence) ?? 0);

    /// <summary>A movement is proposed several times over for one stretch, which would give a single event.</summary>
    public void AddOtherMotion(IEnumerable<Candidate> confirmed)
    {
        var counted = new List<Candidate>();
        foreach (var found in confirmed.OrderByDescending(found => found.Confidence))
        {
            if (!counted.Exists(surer => surer.Movement == found.Movement && surer.Overlaps(found)))
            {
                counted.Add(found);
                FalseAlarms[found.Movement].Add(found.Confidence!.Value);
            }
        }
    }
}
