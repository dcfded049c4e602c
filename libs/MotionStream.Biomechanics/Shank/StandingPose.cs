using System.Numerics;
using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Shank;

/// <summary>What a sensor's angle reads when its wearer stands, in degrees.</summary>
internal sealed record UprightAngles(float Thigh, float Shank);

/// <summary>One leg's angles from standing, in degrees, positive forwards; NaN for a missing sensor.</summary>
/// <param name="ThighAcceleration">Along x and z, in g.</param>
/// <param name="IsShankClean">The shank's angle is fit to learn from and to judge by.</param>
internal readonly record struct LegAngles(
    float Thigh, float ThighRate, Vector2 ThighAcceleration, float Shank, bool IsShankClean);

/// <summary>
/// A sensor sits several degrees off its bone, differently each time it is strapped on. So angles are counted from the mean
/// pose in the stream's quiet standing so far, and from the typical one before there has been any.
/// </summary>
internal sealed class StandingPose(UprightAngles typical)
{
    private const float UprightDegrees = 25;

    private static readonly int MemoryFrames = LegDevice.FramesIn(60);
    private static readonly Segment[] Segments = [Segment.RightThigh, Segment.RightShin, Segment.LeftThigh, Segment.LeftShin];

    private readonly float[] _zeros = [typical.Thigh, typical.Shank, typical.Thigh, typical.Shank];
    private readonly int[] _frames = new int[Segments.Length];

    /// <summary>The mean over the tracks in which somebody stands; zero without any.</summary>
    public static UprightAngles TypicalOf(IEnumerable<LegTrack> tracks)
    {
        var poses = tracks.Select(track =>
        {
            var pose = new StandingPose(new UprightAngles(0, 0));
            Array.ForEach(track.Frames, frame => pose.Add(frame));
            return pose;
        }).ToList();
        return new UprightAngles(Mean(0, 2), Mean(1, 3));

        float Mean(params int[] places) =>
            (from pose in poses from place in places where pose._frames[place] > 0 select pose._zeros[place])
            .DefaultIfEmpty().Average();
    }

    public (LegAngles Right, LegAngles Left) Add(in LegFrame frame)
    {
        // Judged by the thighs alone, so that nothing of the shanks reaches the prediction.
        if (IsUpright(frame[Segment.RightThigh]) && IsUpright(frame[Segment.LeftThigh]))
        {
            for (var place = 0; place < Segments.Length; place++)
            {
                if (frame[Segments[place]] is { IsMissing: false } sample)
                {
                    _frames[place] = Math.Min(_frames[place] + 1, MemoryFrames);
                    _zeros[place] += (sample.AngleDegrees - _zeros[place]) / _frames[place];
                }
            }
        }

        return (Leg(frame, 0), Leg(frame, 2));
    }

    private static bool IsUpright(SegmentSample thigh) => thigh.IsStill && Math.Abs(thigh.AngleDegrees) < UprightDegrees;

    private LegAngles Leg(in LegFrame frame, int first)
    {
        var (thigh, shin) = (frame[Segments[first]], frame[Segments[first + 1]]);
        return new LegAngles(
            thigh.AngleDegrees - _zeros[first],
            thigh.SwingRate,
            new Vector2(thigh.Acceleration.X, thigh.Acceleration.Z),
            shin.AngleDegrees - _zeros[first + 1],
            shin.IsAngleClean);
    }
}
