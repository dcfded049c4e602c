using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Hands;

/// <summary>Which hand a glove is worn on.</summary>
public enum HandSide
{
    Right,
    Left,
}

/// <summary>A hinge between the bones that two sensors sit on. It bends about their y axes.</summary>
/// <param name="Name">The finger and the joint: <c>index_mcp</c>, <c>index_pip</c>, <c>index_dip</c>, <c>thumb_ip</c>.</param>
/// <param name="ParentSensor">The index in the layout of the sensor nearer to the wrist.</param>
public sealed record HandJoint(string Name, Finger Finger, int ParentSensor, int ChildSensor);

/// <summary>
/// A device seen as a hand. On either side, each sensor's x axis points to the fingertip and its z axis out of the back of the
/// hand, so y points towards the thumb on a right hand and away from it on a left one.
/// </summary>
public sealed class HandAnatomy
{
    private static readonly string[] FingerJoints = ["mcp", "pip", "dip"];
    private static readonly string[] ThumbJoints = ["cmc", "mcp", "ip"];

    private readonly int[] _sensorByPlace;

    private HandAnatomy(int[] sensorByPlace, HandSide side)
    {
        (_sensorByPlace, Side) = (sensorByPlace, side);
        Joints =
        [
            .. from finger in Enum.GetValues<Finger>()
               let chain = SensorsOf(finger).Prepend(PalmSensor).ToArray()
               from joint in (finger == Finger.Thumb ? ThumbJoints : FingerJoints).Index()
               let name = $"{finger.ToString().ToLowerInvariant()}_{joint.Item}"
               select new HandJoint(name, finger, chain[joint.Index], chain[joint.Index + 1]),
        ];
    }

    public HandSide Side { get; }

    /// <summary>The index in the layout of the sensor on the back of the hand.</summary>
    public int PalmSensor => _sensorByPlace[GloveAnatomy.BackOfHandIndex];

    /// <summary>From the thumb to the little finger, and along each from the palm to the tip.</summary>
    public IReadOnlyList<HandJoint> Joints { get; }

    /// <summary>
    /// Null unless the device has the sensors of <see cref="DeviceLayout.Glove"/>, in any order, and no others.
    /// </summary>
    public static HandAnatomy? Of(DeviceLayout layout, HandSide side = HandSide.Right) =>
        layout.Sensors.ToHashSet().SetEquals(DeviceLayout.Glove.Sensors)
            ? new HandAnatomy([.. DeviceLayout.Glove.Sensors.Select(sensor => layout.IndexOfSensor(sensor.Name))], side)
            : null;

    /// <summary>The indices in the layout of a finger's sensors, from the knuckle to the tip.</summary>
    public IReadOnlyList<int> SensorsOf(Finger finger) =>
        [.. Enum.GetValues<Phalanx>().Select(phalanx => _sensorByPlace[GloveAnatomy.SensorIndexOf(finger, phalanx)])];
}
