using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Shank;

/// <summary>A mean absolute error, and how much it rests on. Each leg counts on its own.</summary>
public readonly record struct AngleError(double SumDegrees, long Frames)
{
    public double MeanDegrees => SumDegrees / Frames;

    public double Seconds => (double)Frames / LegDevice.RateHertz;

    internal AngleError With(float degrees) => new(SumDegrees + degrees, Frames + 1);
}

/// <summary>
/// Compares predicted shanks with measured ones. A leg is judged only in tracks where its shin's gyroscope was never found
/// amplified, and only in frames whose measured angle is clean.
/// </summary>
public sealed class ShankScore
{
    private static readonly int TransitionFrames = LegDevice.FramesIn(0.5);

    private readonly AngleError[] _byActivity = new AngleError[LegActivities.Count];

    public AngleError Overall { get; private set; }

    /// <summary>Within half a second of a labelled change of activity.</summary>
    public AngleError AroundTransitions { get; private set; }

    /// <summary>
    /// The GaIn paper's figure: the mean over walking, running, going up, going down and standing, as far as they occur.
    /// </summary>
    public double MeanOfActivitiesDegrees => Enum.GetValues<LegActivity>()
        .Where(activity => (activity.IsMoving() || activity == LegActivity.Standing) && this[activity].Frames > 0)
        .Select(activity => this[activity].MeanDegrees).DefaultIfEmpty(double.NaN).Average();

    public AngleError this[LegActivity activity] => _byActivity[(int)activity];

    public void Add(ShankModel model, LegTrack track) => Add(track, model.Predict(track));

    internal void Add(LegTrack track, ShankPrediction[] predictions)
    {
        var (isRightSound, isLeftSound) = (track.IsSound(Segment.RightShin), track.IsSound(Segment.LeftShin));
        var isNearChange = NearChanges(track.Labels);
        foreach (var (frame, prediction) in predictions.Index())
        {
            if (isRightSound && prediction.Right.IsShankClean)
            {
                Add(prediction.RightShank - prediction.Right.Shank, track.Labels[frame], isNearChange[frame]);
            }

            if (isLeftSound && prediction.Left.IsShankClean)
            {
                Add(prediction.LeftShank - prediction.Left.Shank, track.Labels[frame], isNearChange[frame]);
            }
        }
    }

    private static bool[] NearChanges(LegActivity?[] labels)
    {
        var isNear = new bool[labels.Length];
        for (var frame = 1; frame < labels.Length; frame++)
        {
            if (labels[frame] != labels[frame - 1])
            {
                var near = Math.Max(0, frame - TransitionFrames)..Math.Min(labels.Length, frame + TransitionFrames);
                isNear.AsSpan(near).Fill(true);
            }
        }

        return isNear;
    }

    private void Add(float difference, LegActivity? label, bool isNearChange)
    {
        if (Math.Abs(difference) is var error and not float.NaN)
        {
            Overall = Overall.With(error);
            AroundTransitions = isNearChange ? AroundTransitions.With(error) : AroundTransitions;
            if (label is { } activity)
            {
                _byActivity[(int)activity] = this[activity].With(error);
            }
        }
    }
}
