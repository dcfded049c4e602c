using System.Numerics;
using MotionStream.Signals.Analysis;

namespace MotionStream.Signals.Orientation;

/// <summary>How the sensors lie at one instant. A sensor that is silent then is left out.</summary>
public sealed record OrientationEvent : MotionEvent
{
    public OrientationEvent(double timeSeconds, IReadOnlyList<SensorOrientation> sensors)
        : base("orientation", timeSeconds, timeSeconds, timeSeconds)
    {
        Sensors = sensors;
        IsReading = true;
    }

    public IReadOnlyList<SensorOrientation> Sensors { get; }
}

/// <summary>A quaternion from the sensor's axes to the room's, whose z points up, and the same as angles in degrees.</summary>
public readonly struct SensorOrientation(string sensor, Quaternion attitude)
{
    public string Sensor => sensor;

    public double W => attitude.W;

    public double X => attitude.X;

    public double Y => attitude.Y;

    public double Z => attitude.Z;

    public double Roll => attitude.RollPitchYaw().X;

    public double Pitch => attitude.RollPitchYaw().Y;

    public double Yaw => attitude.RollPitchYaw().Z;

    /// <summary>The angle between the sensor's z axis and up.</summary>
    public double Inclination => Rotations.InclinationDegrees(attitude, Quaternion.Identity);
}
