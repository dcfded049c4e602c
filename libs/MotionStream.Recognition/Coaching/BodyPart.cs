using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Coaching;

/// <summary>Sensors that a learner thinks of as one thing.</summary>
internal sealed record BodyPart(string Name, int[] Sensors, Finger? WhichFinger = null)
{
    public bool IsFinger => WhichFinger is not null;

    public static BodyPart[] Of(DeviceLayout layout)
    {
        if (HandAnatomy.Of(layout) is not { } hand)
        {
            return [.. layout.Sensors.Select((sensor, index) => new BodyPart($"sensor {sensor.Name}", [index]))];
        }

        var fingers =
            from finger in Enum.GetValues<Finger>()
            let name = finger == Finger.Thumb ? "thumb" : $"{finger.ToString().ToLowerInvariant()} finger"
            select new BodyPart(name, [.. hand.SensorsOf(finger)], finger);
        return [new BodyPart("hand", [hand.PalmSensor]), .. fingers];
    }

    /// <summary>A finger's joints, but for the thumb's first: the thumb lies on its side, so that is no hinge about y.</summary>
    public HandJoint[] Hinges(HandAnatomy hand) =>
        [.. hand.Joints.Where(joint => joint.Finger == WhichFinger).Skip(WhichFinger == Finger.Thumb ? 1 : 0)];
}
