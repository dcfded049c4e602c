using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Coaching;

/// <summary>Sensors that a learner thinks of as one thing.</summary>
/// <param name="Carries">The other parts ride on it, so its errors show in them too.</param>
internal sealed record BodyPart(string Name, int[] Sensors, bool IsFinger = false, bool Carries = false)
{
    public static BodyPart[] Of(DeviceLayout layout)
    {
        if (!layout.Sensors.SequenceEqual(DeviceLayout.Glove.Sensors))
        {
            return [.. layout.Sensors.Select((sensor, index) => new BodyPart($"sensor {sensor.Name}", [index]))];
        }

        var fingers =
            from finger in Enum.GetValues<Finger>()
            let name = finger == Finger.Thumb ? "thumb" : $"{finger.ToString().ToLowerInvariant()} finger"
            let sensors = Enum.GetValues<Phalanx>().Select(phalanx => GloveAnatomy.SensorIndexOf(finger, phalanx))
            select new BodyPart(name, [.. sensors], IsFinger: true);
        return [new BodyPart("hand", [GloveAnatomy.BackOfHandIndex], Carries: true), .. fingers];
    }
}
