using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Mixtures;

namespace MotionStream.Biomechanics.Activity;

/// <summary>Names the activity in each frame of one unbroken stream, with whichever sensors are there.</summary>
internal sealed class ActivityRecogniser(ActivityParameters model)
{
    private const int PaperWindowFrames = 27;

    private readonly ActivityFeatures _features = ActivityFeatures.For(model.Method);
    private readonly MixtureScorer _scorer = new(model.Mixtures);

    private readonly IVote _vote = model.Method == LegMethod.Paper
        ? new WindowVote(model.Activities.Length, PaperWindowFrames)
        : new MarkovVote(model.Transitions);

    /// <returns>Null when both thighs are missing: nothing else tells sitting from standing.</returns>
    public LegActivity? Add(in LegFrame frame)
    {
        var leader = _vote.Add(_scorer.Score(_features.Add(frame)));
        return frame[Segment.RightThigh].IsMissing && frame[Segment.LeftThigh].IsMissing ? null : model.Activities[leader];
    }
}
