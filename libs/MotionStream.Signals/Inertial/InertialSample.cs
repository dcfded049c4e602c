using System.Numerics;

namespace MotionStream.Signals.Inertial;

/// <summary>One instant of one sensor, in its own axes.</summary>
/// <param name="Rate">In °/s; zero without a gyroscope.</param>
/// <param name="Acceleration">In g, with gravity; zero without an accelerometer.</param>
public readonly record struct InertialSample(double TimeSeconds, Vector3 Rate, Vector3 Acceleration)
{
    /// <summary>Metres a second squared in one g.</summary>
    public const float StandardGravity = 9.80665f;

    /// <summary>Drawn across a gap rather than measured.</summary>
    public bool IsInterpolated { get; init; }

    /// <summary>Nothing is known of the time just before it.</summary>
    public bool StartsAfresh { get; init; }
}
