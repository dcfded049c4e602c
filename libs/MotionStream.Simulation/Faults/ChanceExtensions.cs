using MotionStream.Simulation.Hand;

namespace MotionStream.Simulation.Faults;

internal static class ChanceExtensions
{
    public static bool Happens(this Chance chance, double probability) => probability > 0 && chance.Between(0, 1) <= probability;

    /// <summary>A whole number from 0 up to, but not including, the limit.</summary>
    public static int Below(this Chance chance, int limit) => Math.Min(limit - 1, (int)chance.Between(0, limit));
}
