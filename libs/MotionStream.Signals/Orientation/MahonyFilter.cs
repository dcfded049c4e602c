using System.Numerics;

namespace MotionStream.Signals.Orientation;

/// <summary>Mahony's filter: proportional and integral feedback of the error in gravity into the rate.</summary>
internal sealed class MahonyFilter(double rateHertz) : OrientationFilter(rateHertz)
{
    private const float ProportionalGain = 0.5f;
    private const float IntegralGain = 0.02f;

    private Vector3 _integral;

    private protected override void Update(Vector3 rate, Vector3 acceleration)
    {
        var error = Disagreement(acceleration);
        _integral += IntegralGain * StepSeconds * error;
        Turn(rate + (ProportionalGain * error) + _integral);
    }

    private protected override void Restart() => _integral = default;
}
