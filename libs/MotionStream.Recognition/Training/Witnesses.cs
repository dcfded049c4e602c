using MotionStream.Recognition.Coaching;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training;

/// <summary>Finds the sensors that show a movement, as opposed to those that it merely drags along.</summary>
internal static class Witnesses
{
    // Of the energy of the sensor that shows it best.
    private const float LeastShare = 0.4f;

    // On that sensor's own finger much less is enough: a knuckle turns less than a fingertip, and is no weaker a witness.
    private const float LeastShareOnFinger = 0.05f;

    /// <param name="energies">Of the movement, on each sensor or pooled set of sensors, one bit each.</param>
    /// <returns>The best first, and the rest of its finger next.</returns>
    public static IEnumerable<uint> Among(DeviceLayout layout, IReadOnlyList<(uint Sensors, float Energy)> energies)
    {
        var best = energies.MaxBy(entry => entry.Energy);
        var finger = BodyPart.Of(layout).Where(part => part.IsFinger)
            .Select(part => part.Sensors.Aggregate(0u, (set, sensor) => set | (1u << sensor)))
            .FirstOrDefault(set => (set & best.Sensors) != 0);
        return
            from entry in energies
            let isOnFinger = (entry.Sensors & finger) != 0
            where entry.Energy >= (isOnFinger ? LeastShareOnFinger : LeastShare) * best.Energy
            orderby isOnFinger descending, entry.Energy descending
            select entry.Sensors;
    }
}
