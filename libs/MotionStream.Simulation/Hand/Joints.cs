using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Hand;

/// <summary>
/// The places of the hand's degrees of freedom in a posture. It is a right hand held palm down: x points along the fingers,
/// y to the thumb and z out of the back. The wrist's position is in metres, every angle in degrees.
/// </summary>
internal static class Joints
{
    public const int Forward = 0;
    public const int Leftward = 1;
    public const int Upward = 2;
    public const int Yaw = 3;
    public const int Pitch = 4;
    public const int Roll = 5;
    public const int Count = 21;

    private const int FirstOfFingers = 6;

    public static IReadOnlyList<Finger> Fingers { get; } = Enum.GetValues<Finger>();

    /// <summary>Sideways at the knuckle, towards the thumb.</summary>
    public static int Spread(Finger finger) => FirstOfFingers + (3 * (int)finger);

    /// <summary>Towards the palm at the knuckle.</summary>
    public static int Knuckle(Finger finger) => Spread(finger) + 1;

    /// <summary>Towards the palm at the middle joint, which the last joint follows.</summary>
    public static int Curl(Finger finger) => Spread(finger) + 2;

    /// <summary>What is as slight for this joint as a degree is for the wrist.</summary>
    public static float SlightChange(int joint) =>
        joint < Yaw ? 0.003f : joint >= FirstOfFingers && (joint - FirstOfFingers) % 3 == 0 ? 0.3f : 1;
}

/// <summary>A joint's position, with its first and second derivatives by time in seconds.</summary>
internal readonly record struct JointMotion(float Position, float Velocity = 0, float Acceleration = 0)
{
    public static JointMotion operator +(JointMotion left, JointMotion right) =>
        new(left.Position + right.Position, left.Velocity + right.Velocity, left.Acceleration + right.Acceleration);

    public static JointMotion operator *(JointMotion motion, float factor) =>
        new(motion.Position * factor, motion.Velocity * factor, motion.Acceleration * factor);
}
