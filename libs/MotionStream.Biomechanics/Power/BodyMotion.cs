using System.Numerics;
using MotionStream.Signals.Filters;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Orientation;

namespace MotionStream.Biomechanics.Power;

/// <summary>Running totals since the start, whose differences belong to a step.</summary>
/// <param name="JoulesPerKilogram">The integral of |a·v|.</param>
/// <param name="VerticalMetres">The way up and the way down together.</param>
/// <param name="SwayDegrees">The integral of the gyroscope's rate, without its steady part.</param>
internal readonly record struct Effort(double JoulesPerKilogram, double VerticalMetres, double SwayDegrees);

/// <summary>
/// The inertial method: acceleration is turned into the room's axes and integrated to a velocity. The filter against drift
/// also takes away the steady forward speed, which leaves the body's motion about its mean path.
/// </summary>
internal sealed class BodyMotion(double rateHertz, bool usesGyroscope)
{
    private const double GravityHertz = 0.1;
    private const double DriftHertz = 0.3;
    private const double NoiseHertz = 5;

    // Slower than steps are bending and getting up, which would pass for long ones.
    private const double BounceHertz = 0.9;

    // Past any sensor's range; a garbled sample must not ring in the filters for minutes.
    private static readonly Vector3 LargestG = new(16);
    private static readonly Vector3 LargestRate = new(4000);

    private readonly OrientationFilter _orientation = OrientationFilter.Create(OrientationMethod.Kalman, rateHertz);
    private readonly VectorFilter _withoutGravity = new(() => Butterworth.HighPass(GravityHertz, rateHertz));
    private readonly VectorFilter _withoutNoise = new(() => Butterworth.LowPass(NoiseHertz, rateHertz, order: 4));
    private readonly VectorFilter _withoutDrift = new(() => Butterworth.HighPass(DriftHertz, rateHertz));
    private readonly VectorFilter _withoutOffset = new(() => Butterworth.HighPass(DriftHertz, rateHertz));
    private readonly Butterworth _bounce = Butterworth.HighPass(BounceHertz, rateHertz, order: 4);
    private Vector3 _integral;
    private Vector3 _velocity;

    public Effort Effort { get; private set; }

    public void Add(in InertialSample measured)
    {
        var sample = measured with
        {
            Acceleration = Vector3.Clamp(measured.Acceleration, -LargestG, LargestG),
            Rate = Vector3.Clamp(measured.Rate, -LargestRate, LargestRate),
        };
        if (sample.StartsAfresh)
        {
            Restart();
        }

        var acceleration =
            _withoutNoise.Next(_withoutGravity.Next(InRoom(sample) - Vector3.UnitZ)) * InertialSample.StandardGravity;
        _integral += acceleration / (float)rateHertz;
        var velocity = _withoutDrift.Next(_integral);

        // a·v·dt is the change in v²/2, and taking it so keeps a and v exactly in step.
        Effort = new Effort(
            Effort.JoulesPerKilogram + (Math.Abs(velocity.LengthSquared() - _velocity.LengthSquared()) / 2),
            Effort.VerticalMetres + (Math.Abs(_bounce.Next(velocity.Z)) / rateHertz),
            Effort.SwayDegrees + (_withoutOffset.Next(sample.Rate).Length() / rateHertz));
        _velocity = velocity;
    }

    /// <summary>
    /// Without a gyroscope only the vertical is known: beside gravity, sideways pushes hardly change the length.
    /// </summary>
    private Vector3 InRoom(in InertialSample sample)
    {
        if (!usesGyroscope)
        {
            return sample.Acceleration.Length() * Vector3.UnitZ;
        }

        _orientation.Add(sample);
        return Vector3.Transform(sample.Acceleration, _orientation.Attitude);
    }

    private void Restart()
    {
        (_integral, _velocity) = (default, default);
        _bounce.Reset();
        foreach (var filter in (ReadOnlySpan<VectorFilter>)[_withoutGravity, _withoutNoise, _withoutDrift, _withoutOffset])
        {
            filter.Reset();
        }

        // The first sample may be taken in mid-step, and is a worse guess at gravity than 1 g is.
        _withoutGravity.Next(Vector3.Zero);
    }
}
