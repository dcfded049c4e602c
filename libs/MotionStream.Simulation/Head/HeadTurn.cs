using System.Numerics;

namespace MotionStream.Simulation.Head;

/// <summary>A time-optimal turn, whose control is always at one of its two limits, and the pause after it.</summary>
/// <param name="Degrees">The axis, with the angle for its length.</param>
internal sealed record HeadTurn(double StartSeconds, double Seconds, Vector3 Degrees, bool HasInstantTorque)
{
    private const double SettlingSeconds = 0.05, SettlingHertz = 7, SettlingShare = 0.05;
    private const double JoltSeconds = 0.04;

    public Vector3 JoltG { get; init; }

    public double JoltAfterSeconds { get; init; }

    public double EndSeconds => StartSeconds + Seconds;

    /// <summary>In °/s.</summary>
    public Vector3 RateAt(double seconds)
    {
        var after = seconds - EndSeconds;
        var fromEnd = Math.Max(0, Math.Min(seconds - StartSeconds, -after)) / Seconds;

        // In multiples of the mean rate. Both profiles reach 2 half way.
        var shape = after > 0 ? -SettlingShare * Math.Exp(-after / SettlingSeconds) * Math.Sin(Math.Tau * SettlingHertz * after)
            : HasInstantTorque ? 4 * fromEnd
            : fromEnd < 0.25 ? 16 * fromEnd * fromEnd
            : 2 - (16 * (0.5 - fromEnd) * (0.5 - fromEnd));
        return Degrees * (float)(shape / Seconds);
    }

    public Vector3 JoltAt(double seconds) =>
        (seconds - EndSeconds - JoltAfterSeconds) / JoltSeconds is > 0 and < 1 and var share
            ? JoltG * (float)Math.Sin(Math.Tau * share)
            : default;
}
