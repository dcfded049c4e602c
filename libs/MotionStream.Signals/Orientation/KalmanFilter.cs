using System.Numerics;
using MotionStream.Signals.Inertial;

namespace MotionStream.Signals.Orientation;

/// <summary>
/// An error-state Kalman filter. It does not take each acceleration for gravity, only supposes that a worn sensor's velocity
/// stays small: a wrong tilt leaks gravity into the horizontal and makes the velocity grow, while true pushes cancel. Each
/// horizontal direction has three states (velocity, tilt, drift of the tilt), and the two share one covariance.
/// </summary>
internal sealed class KalmanFilter(double rateHertz) : OrientationFilter(rateHertz)
{
    private const double Gravity = InertialSample.StandardGravity;

    // Spectral densities: of the true velocity, in (m/s)²·s; of the tilt's walk, in rad²/s; of the drift's walk, in rad²/s³.
    private const double VelocityNoise = 0.1;
    private const double TiltNoise = 1e-5;
    private const double DriftNoise = 1e-8;

    // The first sample may be taken in motion, and a gyroscope may be some degrees a second off.
    private const double FirstTiltRadians = 0.3;
    private const double FirstDriftRadiansPerSecond = 0.02;

    private readonly RestDetector _rest = new(rateHertz);
    private Vector3 _offset;
    private Vector3 _velocity;

    // The covariance of velocity (v), tilt (t) and drift (d).
    private double _vv, _vt, _vd, _tt, _td, _dd;

    private protected override void Update(Vector3 rate, Vector3 acceleration)
    {
        if (_rest.Add(rate, acceleration) is { } restingRate)
        {
            _offset += (restingRate - _offset) * StepSeconds;
        }

        Turn(rate - _offset);
        _velocity += Vector3.Transform(acceleration, Attitude) with { Z = 0 } * (float)(Gravity * StepSeconds);
        Predict();
        Correct();
    }

    private protected override void Restart()
    {
        _rest.Reset();
        _velocity = default;
        _offset = float.IsFinite(_offset.LengthSquared()) && _offset.Length() < RestDetector.LargestOffset ? _offset : default;
        (_vv, _vt, _vd, _td) = (1, 0, 0, 0);
        (_tt, _dd) = (FirstTiltRadians * FirstTiltRadians, FirstDriftRadiansPerSecond * FirstDriftRadiansPerSecond);
    }

    private void Predict()
    {
        double step = StepSeconds, leak = Gravity * StepSeconds;
        _vv += leak * ((2 * _vt) + (leak * _tt));
        _vt += (leak * _tt) + (step * (_vd + (leak * _td)));
        _vd += leak * _td;
        _tt += step * ((2 * _td) + (step * _dd) + TiltNoise);
        _td += step * _dd;
        _dd += step * DriftNoise;
    }

    private void Correct()
    {
        var innovation = _vv + (VelocityNoise / StepSeconds);
        var (velocityGain, tiltGain, driftGain) = (_vv / innovation, _vt / innovation, _vd / innovation);

        // A tilt about this axis is what makes the velocity grow in its direction.
        var axis = Vector3.Cross(Vector3.UnitZ, _velocity);
        _offset += Vector3.Transform(axis, Quaternion.Conjugate(Attitude)) * (float)driftGain;
        Attitude = Rotations.By(axis * (float)-tiltGain) * Attitude;
        _velocity *= (float)(1 - velocityGain);

        _tt -= tiltGain * _vt;
        _td -= tiltGain * _vd;
        _dd -= driftGain * _vd;
        (_vv, _vt, _vd) = (_vv * (1 - velocityGain), _vt * (1 - velocityGain), _vd * (1 - velocityGain));
    }
}
