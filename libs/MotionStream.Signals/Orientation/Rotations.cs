using System.Numerics;

namespace MotionStream.Signals.Orientation;

/// <summary>Turns and directions, in a room whose z points up.</summary>
public static class Rotations
{
    /// <summary>The unit vector; zero for a vector that has no direction.</summary>
    public static Vector3 Direction(this Vector3 vector) =>
        vector.Length() is > 0 and < float.PositiveInfinity and var length ? vector / length : default;

    /// <summary>The turn about a vector by its length in radians.</summary>
    public static Quaternion By(Vector3 turn) => Quaternion.CreateFromAxisAngle(turn.Direction(), turn.Length());

    /// <summary>The shortest turn that makes a vector point up.</summary>
    internal static Quaternion Levelling(Vector3 vector)
    {
        var up = vector.Direction();
        var halfway = new Quaternion(up.Y, -up.X, 0, 1 + up.Z);
        return halfway.LengthSquared() > 0 ? Quaternion.Normalize(halfway) : new Quaternion(1, 0, 0, 0);
    }

    /// <summary>The room's up, in the sensor's axes.</summary>
    public static Vector3 Up(this Quaternion attitude) => Vector3.Transform(Vector3.UnitZ, Quaternion.Conjugate(attitude));

    /// <summary>How far two attitudes disagree about where up is, whatever their headings.</summary>
    public static double InclinationDegrees(Quaternion first, Quaternion second) =>
        double.RadiansToDegrees(
            Math.Atan2(Vector3.Cross(first.Up(), second.Up()).Length(), Vector3.Dot(first.Up(), second.Up())));

    /// <summary>Roll about x, pitch about y and yaw about z, in degrees; yaw is applied first.</summary>
    internal static Vector3 RollPitchYaw(this Quaternion attitude)
    {
        var up = attitude.Up();
        var forward = Vector3.Transform(Vector3.UnitX, attitude);
        var pitch = MathF.Atan2(-up.X, float.Hypot(up.Y, up.Z));
        return Vector3.RadiansToDegrees(new Vector3(MathF.Atan2(up.Y, up.Z), pitch, MathF.Atan2(forward.Y, forward.X)));
    }
}
