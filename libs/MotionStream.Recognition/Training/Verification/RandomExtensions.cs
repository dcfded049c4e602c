using System.Numerics;

namespace MotionStream.Recognition.Training.Verification;

internal static class RandomExtensions
{
    /// <summary>Nearly normal, with this standard deviation, and never beyond three of them.</summary>
    public static float Spread(this Random random, float deviation) =>
        2 * deviation * (random.NextSingle() + random.NextSingle() + random.NextSingle() - 1.5f);

    /// <summary>Near 1, and as likely to halve as to double.</summary>
    public static float Factor(this Random random, float deviation) => MathF.Exp(random.Spread(deviation));

    public static float Between(this Random random, float least, float most) => float.Lerp(least, most, random.NextSingle());

    public static bool Chance(this Random random, float probability) => random.NextSingle() < probability;

    public static T Among<T>(this Random random, IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>A turn with this standard deviation about each axis.</summary>
    public static Quaternion Tilt(this Random random, float degrees)
    {
        var radians = float.DegreesToRadians(degrees);
        return Quaternion.CreateFromYawPitchRoll(random.Spread(radians), random.Spread(radians), random.Spread(radians));
    }
}
