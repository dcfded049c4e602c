using System.Numerics;
using MotionStream.Signals.Filters;

namespace MotionStream.Signals.Orientation;

/// <summary>Tells when a sensor lies still, so that what its gyroscope reads is its offset.</summary>
internal sealed class RestDetector(double rateHertz)
{
    /// <summary>In radians a second: a BMI160's 3 °/s on all three axes.</summary>
    public const float LargestOffset = 0.09f;

    private const double WindowSeconds = 1.5;
    private const double RateSpread = 0.01;
    private const double AccelerationSpreadG = 0.012;

    private readonly MovingVector _rate = new((int)(WindowSeconds * rateHertz));
    private readonly MovingVector _acceleration = new((int)(WindowSeconds * rateHertz));

    /// <returns>The mean rate while at rest; otherwise null.</returns>
    public Vector3? Add(Vector3 rate, Vector3 acceleration)
    {
        _rate.Add(rate);
        _acceleration.Add(acceleration);
        var isSteady = _rate.IsFull && _rate.Spread < RateSpread && _acceleration.Spread < AccelerationSpreadG;
        return isSteady && _rate.Mean.Length() < LargestOffset ? _rate.Mean : null;
    }

    public void Reset()
    {
        _rate.Reset();
        _acceleration.Reset();
    }
}
