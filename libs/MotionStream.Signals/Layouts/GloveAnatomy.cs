namespace MotionStream.Signals.Layouts;

/// <summary>The fingers, in the order in which the glove numbers their sensors.</summary>
public enum Finger
{
    Thumb,
    Index,
    Middle,
    Ring,
    Little,
}

/// <summary>The bones of a finger, from the knuckle to the tip.</summary>
public enum Phalanx
{
    Proximal,
    Middle,
    Distal,
}

/// <summary>
/// Where the sensors of <see cref="DeviceLayout.Glove"/> sit: sensor 1 on the back of the hand, 2 to 6 on the proximal
/// phalanges from thumb to little finger, 7 to 11 on the middle ones and 12 to 16 on the distal ones.
/// </summary>
public static class GloveAnatomy
{
    public const int BackOfHandIndex = 0;

    private const int FingerCount = 5;

    public static int SensorIndexOf(Finger finger, Phalanx phalanx) => 1 + ((int)phalanx * FingerCount) + (int)finger;
}
