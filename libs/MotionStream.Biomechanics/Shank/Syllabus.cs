using MotionStream.Biomechanics.Legs;
using MotionStream.Signals;

namespace MotionStream.Biomechanics.Shank;

/// <summary>Draws places to learn from, so that a rare activity is seen about as often as a common one.</summary>
internal sealed class Syllabus
{
    private const int LeastStarts = 20;

    private readonly LessonStart[][] _startsByActivity;

    /// <exception cref="InvalidInputException">There is too little with both thighs and a clean shank.</exception>
    public Syllabus(IEnumerable<LegTrack> tracks, UprightAngles upright)
    {
        _startsByActivity =
        [
            .. tracks.SelectMany(track => StartsIn(track, upright))
                .GroupBy(it => it.Group, it => it.Start)
                .Select(starts => starts.ToArray())
                .Where(starts => starts.Length >= LeastStarts),
        ];
        if (_startsByActivity.Length == 0)
        {
            throw new InvalidInputException(
                "fitting needs 10 seconds or more with both thighs, and a right_shin or left_shin whose gyroscope does not clip");
        }
    }

    public double Seconds => _startsByActivity.Sum(starts => starts.Length) * Backpropagation.PieceFrames / LegDevice.RateHertz;

    /// <returns>A place from which a lesson can read at least one piece.</returns>
    public LessonStart Draw(Random random)
    {
        var starts = _startsByActivity[random.Next(_startsByActivity.Length)];
        return starts[random.Next(starts.Length)];
    }

    private static IEnumerable<(LegActivity? Group, LessonStart Start)> StartsIn(LegTrack track, UprightAngles upright)
    {
        var pose = new StandingPose(upright);
        var angles = Array.ConvertAll(track.Frames, frame => pose.Add(frame));
        for (var frame = 0; frame + Lesson.Reach <= angles.Length; frame += Backpropagation.PieceFrames)
        {
            if (new ArraySegment<(LegAngles Right, LegAngles Left)>(angles, frame, Lesson.Reach).All(CanTeach))
            {
                // A lesson runs on for seconds, so one that starts seated takes in the transfers as well.
                var isTransfer = track.Labels[frame] is LegActivity.SittingDown or LegActivity.StandingUp;
                yield return (isTransfer ? LegActivity.Sitting : track.Labels[frame], new LessonStart(angles, frame));
            }
        }
    }

    private static bool CanTeach((LegAngles Right, LegAngles Left) legs) =>
        !float.IsNaN(legs.Right.Thigh + legs.Left.Thigh) && (legs.Right.IsShankClean || legs.Left.IsShankClean);
}
