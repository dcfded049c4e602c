using System.Numerics;

namespace MotionStream.Simulation.Legs;

/// <summary>Both legs in the sagittal plane: the angles of foot, shank and thigh in degrees, positive forwards.</summary>
/// <param name="HipMetres">The hip's height above its height in standing.</param>
/// <param name="Effort">How hard the thigh muscles work, from 0 to 1.</param>
internal readonly record struct LegPose(Vector3 Right, Vector3 Left, float HipMetres, float Effort)
{
    private const float FlatFootDegrees = 50;
    private const float SegmentMetres = 0.43f;

    private static readonly Dictionary<string, Stride> Strides = new()
    {
        ["walking"] = new(Hertz: 0.95f, Thigh: (8, 20), Knee: (28, 26), BounceMetres: 0.02f),
        ["running"] = new(Hertz: 1.35f, Thigh: (12, 26), Knee: (50, 36), BounceMetres: 0.035f),
        ["going_up"] = new(Hertz: 0.75f, Thigh: (30, 24), Knee: (48, 32), BounceMetres: 0.03f),
        ["going_down"] = new(Hertz: 0.85f, Thigh: (20, 10), Knee: (46, 34), BounceMetres: 0.035f),
    };

    /// <param name="seconds">Since the activity began, on the person's own tempo.</param>
    /// <param name="progress">The share of the activity that has passed.</param>
    public static LegPose Of(string activity, float seconds, float progress) => activity switch
    {
        "standing" => Seated(0, effort: 0.1f),
        "sitting" => Seated(1, effort: 0.03f),
        "sitting_down" => Seated(Ease(progress), effort: 0.6f),
        "standing_up" => Seated(1 - Ease(progress), effort: 1),
        _ => Strides.GetValueOrDefault(activity)?.At(seconds) ?? throw new ArgumentException($"The legs cannot do '{activity}'."),
    };

    public static float Ease(float share) => (1 - MathF.Cos(MathF.PI * Math.Clamp(share, 0, 1))) / 2;

    public LegPose Towards(LegPose other, float share) => new(
        Vector3.Lerp(Right, other.Right, share),
        Vector3.Lerp(Left, other.Left, share),
        float.Lerp(HipMetres, other.HipMetres, share),
        float.Lerp(Effort, other.Effort, share));

    /// <summary>A sensor's angle, and its place in metres, forwards and up.</summary>
    /// <param name="sensor">The right foot, shin and thigh, then the left ones.</param>
    public (float Degrees, Vector2 Place) Sensor(int sensor)
    {
        var leg = sensor < 3 ? Right : Left;
        var knee = new Vector2(0, HipMetres) + Along(leg.Z);
        var place = (sensor % 3) switch
        {
            0 => knee + Along(leg.Y),
            1 => knee + (Along(leg.Y) / 2),
            _ => knee - (Along(leg.Z) / 5),
        };
        return (leg[sensor % 3], place);
    }

    private static Vector2 Along(float degrees) =>
        SegmentMetres * new Vector2(MathF.Sin(float.DegreesToRadians(degrees)), -MathF.Cos(float.DegreesToRadians(degrees)));

    private static LegPose Seated(float depth, float effort)
    {
        var leg = new Vector3(FlatFootDegrees, -12 * depth, 82 * depth);
        return new LegPose(leg, leg, -SegmentMetres - Along(leg.Z).Y, effort);
    }

    /// <summary>A gait in which thigh and knee each swing about a mean, the knee a quarter of a stride ahead.</summary>
    private sealed record Stride(float Hertz, (float Mean, float Swing) Thigh, (float Mean, float Swing) Knee, float BounceMetres)
    {
        public LegPose At(float seconds)
        {
            var phase = MathF.Tau * Hertz * seconds;
            return new LegPose(Leg(phase), Leg(phase + MathF.PI), BounceMetres * MathF.Cos(2 * phase), Effort: 0.5f);
        }

        private Vector3 Leg(float phase)
        {
            var thigh = Thigh.Mean + (Thigh.Swing * MathF.Sin(phase));
            var shank = thigh - Knee.Mean - (Knee.Swing * MathF.Cos(phase));
            return new Vector3(FlatFootDegrees + shank, shank, thigh);
        }
    }
}
