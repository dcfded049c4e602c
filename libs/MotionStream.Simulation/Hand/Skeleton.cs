using System.Numerics;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Hand;

/// <summary>The 16 rigid segments of a hand. It carries the joints' motion outwards, from the wrist to each sensor.</summary>
/// <param name="size">1 for a hand about 19 cm long.</param>
internal sealed class Skeleton(float size, HandHold hold = HandHold.PalmDown)
{
    private const float SensorHeightMetres = 0.01f;

    // The tendons make a finger's last joint follow its middle one.
    private const float LastJointShare = 2f / 3;

    private static readonly Digit[] Digits =
    [
        new(new(0.025f, 0.025f, -0.010f), 0.045f, 0.032f, 0.027f),
        new(new(0.088f, 0.024f, 0), 0.043f, 0.025f, 0.022f),
        new(new(0.090f, 0.003f, 0), 0.047f, 0.029f, 0.023f),
        new(new(0.084f, -0.016f, 0), 0.044f, 0.027f, 0.023f),
        new(new(0.076f, -0.033f, 0), 0.035f, 0.020f, 0.020f),
    ];

    // The thumb lies on its side, so it bends across the palm.
    private static readonly JointMotion ThumbTwist = new(-55);

    private readonly Vector3 _gravity = InertialSample.StandardGravity * hold switch
    {
        HandHold.PalmUp => -Vector3.UnitZ,
        HandHold.Edgeways => Vector3.UnitY,
        HandHold.FingersUp => Vector3.UnitX,
        _ => Vector3.UnitZ,
    };

    public void Sense(ReadOnlySpan<JointMotion> posture, Span<Segment> sensors)
    {
        var force = _gravity + new Vector3(
            posture[Joints.Forward].Acceleration, posture[Joints.Leftward].Acceleration, posture[Joints.Upward].Acceleration);
        var hand = new Segment(default, default, force)
            .Hinged(Vector3.UnitZ, posture[Joints.Yaw])
            .Hinged(Vector3.UnitY, posture[Joints.Pitch])
            .Hinged(Vector3.UnitX, posture[Joints.Roll]);
        sensors[GloveAnatomy.BackOfHandIndex] = hand.At(SensorOn(Digits[(int)Finger.Middle].Knuckle.X));

        for (var finger = Finger.Thumb; finger <= Finger.Little; finger++)
        {
            var digit = Digits[(int)finger];
            var curl = posture[Joints.Curl(finger)];
            var root = hand.At(digit.Knuckle * size).Hinged(Vector3.UnitZ, posture[Joints.Spread(finger)]);
            var proximal = (finger == Finger.Thumb ? root.Hinged(Vector3.UnitX, ThumbTwist) : root)
                .Hinged(Vector3.UnitY, posture[Joints.Knuckle(finger)]);
            var middle = proximal.At(EndOf(digit.ProximalMetres)).Hinged(Vector3.UnitY, curl);
            var distal = middle.At(EndOf(digit.MiddleMetres)).Hinged(Vector3.UnitY, curl * LastJointShare);
            sensors[GloveAnatomy.SensorIndexOf(finger, Phalanx.Proximal)] = proximal.At(SensorOn(digit.ProximalMetres));
            sensors[GloveAnatomy.SensorIndexOf(finger, Phalanx.Middle)] = middle.At(SensorOn(digit.MiddleMetres));
            sensors[GloveAnatomy.SensorIndexOf(finger, Phalanx.Distal)] = distal.At(SensorOn(digit.DistalMetres));
        }
    }

    private Vector3 EndOf(float lengthMetres) => new(lengthMetres * size, 0, 0);

    private Vector3 SensorOn(float lengthMetres) => new(lengthMetres * size / 2, 0, SensorHeightMetres);

    /// <param name="Knuckle">From the wrist, in metres.</param>
    private sealed record Digit(Vector3 Knuckle, float ProximalMetres, float MiddleMetres, float DistalMetres);
}
