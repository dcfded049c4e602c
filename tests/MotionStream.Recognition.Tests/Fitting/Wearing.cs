using System.Numerics;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Tests.Fitting;

/// <summary>What a device of six-axis sensors reads when worn another way, without the product's own turning.</summary>
internal static class Wearing
{
    public static Quaternion Turn(Vector3 axis, float degrees) =>
        Quaternion.CreateFromAxisAngle(Vector3.Normalize(axis), float.DegreesToRadians(degrees));

    public static Recording Turned(this Recording recording, Quaternion turn, params int[] sensors) =>
        recording.Reading(sensors, rate => Vector3.Transform(rate, turn), force => Vector3.Transform(force, turn));

    /// <summary>A force is reflected in the mirror, and a rotation is reflected and reversed.</summary>
    public static Recording Mirrored(this Recording recording) => recording.Reading(
        AllSensorsOf(recording), rate => -Vector3.Reflect(rate, Vector3.UnitY), force => Vector3.Reflect(force, Vector3.UnitY));

    public static int[] AllSensorsOf(Recording recording) => [.. Enumerable.Range(0, recording.Format.Layout.Sensors.Count)];

    private static Recording Reading(
        this Recording recording, int[] sensors, Func<Vector3, Vector3> gyroscope, Func<Vector3, Vector3> accelerometer) =>
        recording.Changed((frames, index) =>
        {
            foreach (var sensor in sensors)
            {
                var values = frames.ValuesAt(index)[recording.Format.Layout.ChannelsOf(sensor)];
                gyroscope(new Vector3(values)).CopyTo(values);
                accelerometer(new Vector3(values[3..])).CopyTo(values[3..]);
            }
        });
}
