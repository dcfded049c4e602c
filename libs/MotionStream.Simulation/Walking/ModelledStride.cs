using System.Numerics;

namespace MotionStream.Simulation.Walking;

/// <summary>
/// The signals of one stride in the foot's axes (x forward, y to the left, z up), drawn as half cosines between the heights
/// that real feet show at the five moments. It is a model of the signals, not of a skeleton.
/// </summary>
public sealed record ModelledStride(double HeelOff, double ToeOff, double MidSwing, double HeelStrike, double FootFlat)
{
    // Half of the time that the push takes to end, and the braking.
    private const double Edge = 0.015;

    /// <summary>In °/s; about y, it is positive as the toes go down.</summary>
    internal Vector3 RateAt(double seconds)
    {
        // Sized so that the foot ends level.
        const double PushOffDegrees = 55, LandingDegrees = 20;
        var (pushEnd, landing) = (ToeOff + (2 * Edge), (HeelStrike + FootFlat) / 2);
        var pushOff = 2 * PushOffDegrees / (pushEnd - HeelOff);
        var swingPhase = Math.PI * (seconds - pushEnd) / (HeelStrike - pushEnd);
        var pitch = swingPhase is > 0 and < Math.PI
            ? -(PushOffDegrees + LandingDegrees) * Math.PI / 2 / (HeelStrike - pushEnd) * Math.Sin(swingPhase)
            : Through(
                seconds, (HeelOff, 0), (ToeOff - Edge, pushOff), (pushEnd, 0),
                (HeelStrike, 0), (landing, 2 * LandingDegrees / (FootFlat - HeelStrike)), (FootFlat, 0));
        return new Vector3(0.15f, 1, -0.1f) * (float)pitch;
    }

    /// <summary>In g, without the 1 g that the flat foot reads on z.</summary>
    internal Vector3 AccelerationAt(double seconds)
    {
        var (backSwing, rebound) = ((ToeOff + MidSwing) / 2, (HeelStrike + FootFlat) / 2);
        var forward = Through(
            seconds, (HeelOff, 0), (ToeOff - Edge, 2.5), (ToeOff + Edge, -0.3), (backSwing, 0.9),
            ((2 * MidSwing) - backSwing, -0.9), (HeelStrike, -2.8), (HeelStrike + (2 * Edge), 1), (FootFlat, 0));
        var up = Through(
            seconds, (HeelOff, 0), (ToeOff - Edge, 1.6), (ToeOff + Edge, -0.8), (MidSwing, 0.3),
            (HeelStrike, 0.8), (HeelStrike + (2 * Edge), 2.5), (rebound, -0.9), (FootFlat, 0));
        var sideways =
            Through(seconds, (HeelOff, 0), (ToeOff, -0.5), (MidSwing, 0.4), (HeelStrike, -0.3), (rebound, 0.6), (FootFlat, 0));
        return new Vector3((float)forward, (float)sideways, (float)up);
    }

    private static double Through(double seconds, params ReadOnlySpan<(double Seconds, double Value)> knots)
    {
        for (var index = 1; index < knots.Length; index++)
        {
            var (from, to) = (knots[index - 1], knots[index]);
            if (seconds >= from.Seconds && seconds < to.Seconds)
            {
                return double.Lerp(
                    from.Value, to.Value, (1 - Math.Cos(Math.PI * (seconds - from.Seconds) / (to.Seconds - from.Seconds))) / 2);
            }
        }

        return 0;
    }
}
