using System.Numerics;

namespace MotionStream.Biomechanics.Legs;

/// <summary>
/// Follows gravity in a sensor's own axes. The gyroscope turns the filter's state, so the accelerometer is averaged as if in a
/// fixed frame, where the accelerations of a stride cancel; plain integration would drift. It works in three dimensions because
/// a sensor strapped on askew would otherwise take a turn on a staircase for a swing.
/// </summary>
internal sealed class GravityFilter
{
    // A second-order Butterworth filter. A higher corner lets each stride through, a lower one the gyroscope's errors.
    private const float CornerRadiansPerSecond = 1;
    private const float Step = CornerRadiansPerSecond / LegDevice.RateHertz;

    private static readonly int StartFrames = LegDevice.FramesIn(2);

    private Vector3 _gravity, _drift;
    private int _frames;

    public bool HasSettled => _frames >= StartFrames;

    public float AngleDegrees => float.RadiansToDegrees(MathF.Atan2(_gravity.Z, -_gravity.X));

    /// <param name="turnDegrees">The sensor's rotation since the frame before.</param>
    public void Add(Vector3 acceleration, Vector3 turnDegrees)
    {
        if (turnDegrees.Length() is > 1e-6f and var degrees)
        {
            var back = Quaternion.CreateFromAxisAngle(turnDegrees / degrees, -float.DegreesToRadians(degrees));
            _gravity = Vector3.Transform(_gravity, back);
            _drift = Vector3.Transform(_drift, back);
        }

        if (HasSettled)
        {
            _drift += Step * (acceleration - _gravity - (MathF.Sqrt(2) * _drift));
            _gravity += Step * _drift;
        }
        else
        {
            // The mean so far is the best that a short history allows.
            _gravity += (acceleration - _gravity) / ++_frames;
        }
    }

    public void Restart() => (_gravity, _drift, _frames) = (default, default, 0);
}
