using System.Numerics;

namespace MotionStream.Signals.Orientation;

/// <summary>Madgwick's filter without a magnetometer: a step of fixed length down the gradient of the error in gravity.</summary>
internal sealed class MadgwickFilter(double rateHertz) : OrientationFilter(rateHertz)
{
    private const float Beta = 0.12f;

    private protected override void Update(Vector3 rate, Vector3 acceleration)
    {
        Turn(rate);
        if (acceleration == Vector3.Zero)
        {
            return;
        }

        var (q, error) = (Attitude, Attitude.Up() - acceleration.Direction());
        var gradient = new Quaternion(
            (q.Z * error.X) + (q.W * error.Y) - (2 * q.X * error.Z),
            (q.Z * error.Y) - (q.W * error.X) - (2 * q.Y * error.Z),
            (q.X * error.X) + (q.Y * error.Y),
            (q.X * error.Y) - (q.Y * error.X));
        if (gradient.LengthSquared() > 0)
        {
            Attitude -= Quaternion.Normalize(gradient) * (Beta * StepSeconds);
        }
    }
}
