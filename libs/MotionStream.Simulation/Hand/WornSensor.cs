using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Noise;

namespace MotionStream.Simulation.Hand;

/// <summary>A BMI160 sewn to a glove: a little askew, with its offset and noise, read as 16-bit counts.</summary>
internal sealed class WornSensor
{
    private static readonly Triad Gyroscope = Triad.Of(Axis.Gx);
    private static readonly Triad Accelerometer = Triad.Of(Axis.Ax);

    private readonly Matrix4x4 _mounting;
    private readonly Vector3 _gyroscopeOffset;
    private readonly Vector3 _accelerometerOffset;
    private readonly Chance _chance;

    /// <param name="fitDegrees">How the sensor usually sits on this hand, about each axis.</param>
    public WornSensor(Vector3 fitDegrees, Chance chance)
    {
        var skew = Vector3.DegreesToRadians(fitDegrees + chance.SpreadOnEachAxis(1.5f));
        _mounting = Matrix4x4.CreateFromYawPitchRoll(skew.Y, skew.X, skew.Z);
        _gyroscopeOffset = Gyroscope.DrawOffset(chance);
        _accelerometerOffset = Accelerometer.DrawOffset(chance);
        _chance = chance;
    }

    /// <summary>Writes gx, gy, gz in °/s and ax, ay, az in g.</summary>
    public void Read(in Segment segment, Span<float> values)
    {
        var rate = Vector3.TransformNormal(Vector3.RadiansToDegrees(segment.Rate), _mounting);
        var force = Vector3.TransformNormal(segment.SpecificForce / InertialSample.StandardGravity, _mounting);
        Gyroscope.Digitise(rate + _gyroscopeOffset, _chance).CopyTo(values);
        Accelerometer.Digitise(force + _accelerometerOffset, _chance).CopyTo(values[3..]);
    }

    private sealed record Triad(float NoiseDeviation, float LargestOffset, float UnitsPerCount)
    {
        public static Triad Of(Axis axis)
        {
            // The noise fills the band that the frame rate carries.
            var rootBandwidth = (float)Math.Sqrt(StreamFormat.Glove.RateHertz / 2);
            return new Triad(
                (float)Bmi160.NoiseDensity(axis) * rootBandwidth,
                (float)Bmi160.Offset(axis),
                SensorRanges.Glove.UnitsPerCount(axis));
        }

        public Vector3 DrawOffset(Chance chance) =>
            Vector3.Clamp(chance.SpreadOnEachAxis(LargestOffset / 3), new(-LargestOffset), new(LargestOffset));

        public Vector3 Digitise(Vector3 value, Chance chance)
        {
            var counts = Vector3.Round((value + chance.SpreadOnEachAxis(NoiseDeviation)) / UnitsPerCount);

            // Adding zero turns -0, which no count stands for, into 0.
            return (Vector3.Clamp(counts, new(short.MinValue), new(short.MaxValue)) * UnitsPerCount) + Vector3.Zero;
        }
    }
}
