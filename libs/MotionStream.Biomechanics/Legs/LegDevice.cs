using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Biomechanics.Legs;

/// <summary>A part of a leg that carries a sensor, in the order of <see cref="LegDevice.Format"/>.</summary>
internal enum Segment
{
    RightFoot,
    RightShin,
    RightThigh,
    LeftFoot,
    LeftShin,
    LeftThigh,
}

/// <summary>
/// The device of the HuGaDB recordings: a sensor on each foot, shin and thigh, with x down the limb and z forwards, and an EMG
/// channel on each thigh. Other devices take part by using its names; only the thighs are required.
/// </summary>
internal static class LegDevice
{
    public const int SegmentCount = 6;

    /// <summary>Every model works at this rate, and streams are resampled to it.</summary>
    public const float RateHertz = 56.35f;

    public static StreamFormat Format { get; } = new(
        new DeviceLayout(
            [new("right_foot"), new("right_shin"), new("right_thigh"), new("left_foot"), new("left_shin"), new("left_thigh")],
            ["emg_right", "emg_left"]),
        RateHertz)
    {
        Ranges = new SensorRanges(2000, 2),
    };

    public static string NameOf(Segment segment) => Format.Layout.Sensors[(int)segment].Name;

    public static int FramesIn(double seconds) => Format.FramesIn(seconds);
}
