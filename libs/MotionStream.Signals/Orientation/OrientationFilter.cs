using System.Numerics;
using MotionStream.Signals.Inertial;

namespace MotionStream.Signals.Orientation;

/// <summary>The filters that can follow a sensor's orientation.</summary>
public enum OrientationMethod
{
    Kalman,
    Complementary,
    Madgwick,
    Mahony,

    /// <summary>A baseline: the starting tilt, and then the gyroscope alone.</summary>
    Gyroscope,

    /// <summary>A baseline: each sample's acceleration is taken for gravity.</summary>
    Accelerometer,
}

/// <summary>Follows one sensor's orientation. There is no compass, so heading starts at an arbitrary zero and drifts.</summary>
public abstract class OrientationFilter
{
    private bool _hasStarted;

    private protected OrientationFilter(double rateHertz) => StepSeconds = (float)(1 / rateHertz);

    /// <summary>Turns the sensor's axes into the room's, whose z points up.</summary>
    public Quaternion Attitude { get; private protected set; } = Quaternion.Identity;

    private protected float StepSeconds { get; }

    public static OrientationFilter Create(OrientationMethod method, double rateHertz) => method switch
    {
        OrientationMethod.Kalman => new KalmanFilter(rateHertz),
        OrientationMethod.Complementary => new ComplementaryFilter(rateHertz),
        OrientationMethod.Madgwick => new MadgwickFilter(rateHertz),
        OrientationMethod.Mahony => new MahonyFilter(rateHertz),
        OrientationMethod.Gyroscope => new GyroscopeOnly(rateHertz),
        OrientationMethod.Accelerometer => new AccelerometerOnly(rateHertz),
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };

    public void Add(in InertialSample sample)
    {
        // A wild sample can overflow a float; starting again is the only way back from that.
        if (_hasStarted && !sample.StartsAfresh)
        {
            Update(Vector3.DegreesToRadians(sample.Rate), sample.Acceleration);
            Attitude = Quaternion.Normalize(Attitude);
            if (float.IsFinite(Attitude.LengthSquared()))
            {
                return;
            }
        }

        Attitude = Rotations.Levelling(sample.Acceleration);
        _hasStarted = true;
        Restart();
    }

    /// <param name="rate">In radians a second.</param>
    /// <param name="acceleration">In g.</param>
    private protected abstract void Update(Vector3 rate, Vector3 acceleration);

    private protected virtual void Restart()
    {
    }

    private protected void Turn(Vector3 rate) => Attitude *= Rotations.By(rate * StepSeconds);

    /// <summary>
    /// The turn, in the sensor's axes, towards agreeing with the accelerometer; its length is the sine of the angle.
    /// </summary>
    private protected Vector3 Disagreement(Vector3 acceleration) => Vector3.Cross(acceleration.Direction(), Attitude.Up());

    private sealed class GyroscopeOnly(double rateHertz) : OrientationFilter(rateHertz)
    {
        private protected override void Update(Vector3 rate, Vector3 acceleration) => Turn(rate);
    }

    private sealed class AccelerometerOnly(double rateHertz) : OrientationFilter(rateHertz)
    {
        private protected override void Update(Vector3 rate, Vector3 acceleration) =>
            Attitude = Rotations.Levelling(acceleration);
    }
}
