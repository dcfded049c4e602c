using System.Numerics;

namespace MotionStream.Simulation.Hand;

/// <summary>What an ideal sensor would feel at one point of a rigid segment, in the segment's own axes.</summary>
/// <param name="Rate">Angular velocity, rad/s.</param>
/// <param name="RateChange">Angular acceleration, rad/s².</param>
/// <param name="SpecificForce">Acceleration less gravity, m/s²: at rest it points up.</param>
internal readonly record struct Segment(Vector3 Rate, Vector3 RateChange, Vector3 SpecificForce)
{
    private const float RadiansPerDegree = MathF.PI / 180;

    /// <summary>Another point of the same segment, which adds tangential and centripetal acceleration.</summary>
    public Segment At(Vector3 offsetMetres) => this with
    {
        SpecificForce = SpecificForce + Vector3.Cross(RateChange, offsetMetres)
            + Vector3.Cross(Rate, Vector3.Cross(Rate, offsetMetres)),
    };

    /// <summary>The same segment of the other hand. A mirror across y reverses forces along y, and turns about x and z.</summary>
    public Segment Mirrored() =>
        new(Rate * new Vector3(-1, 1, -1), RateChange * new Vector3(-1, 1, -1), SpecificForce * new Vector3(1, -1, 1));

    /// <summary>The segment that is hinged to this one at this point.</summary>
    public Segment Hinged(Vector3 axis, JointMotion degrees)
    {
        var radians = degrees * RadiansPerDegree;
        var (sine, cosine) = MathF.SinCos(radians.Position);
        var carried = IntoChild(Rate);
        var own = axis * radians.Velocity;
        return new Segment(
            carried + own,
            IntoChild(RateChange) + (axis * radians.Acceleration) + Vector3.Cross(carried, own),
            IntoChild(SpecificForce));

        Vector3 IntoChild(Vector3 vector) =>
            (vector * cosine) - (Vector3.Cross(axis, vector) * sine) + (axis * (Vector3.Dot(axis, vector) * (1 - cosine)));
    }
}
