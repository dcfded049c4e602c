using System.Numerics;

namespace MotionStream.Signals.Orientation;

/// <summary>The gyroscope for what is quicker than a time constant, the accelerometer for what is slower.</summary>
internal sealed class ComplementaryFilter(double rateHertz) : OrientationFilter(rateHertz)
{
    private const float TimeConstantSeconds = 2;

    private protected override void Update(Vector3 rate, Vector3 acceleration)
    {
        Turn(rate);
        var levelling = Rotations.Levelling(Vector3.Transform(acceleration, Attitude));
        Attitude = Quaternion.Lerp(Quaternion.Identity, levelling, StepSeconds / TimeConstantSeconds) * Attitude;
    }
}
