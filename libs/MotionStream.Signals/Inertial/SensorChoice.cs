using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Inertial;

/// <summary>Finds the sensors that an analyser is to use, as indices into the layout.</summary>
public static class SensorChoice
{
    /// <summary>The named sensors; without names, all that have the axes.</summary>
    /// <exception cref="InvalidInputException">A name is unknown, or the axes are lacking.</exception>
    public static int[] Choose(this DeviceLayout layout, IReadOnlyList<string> names, Axes needed)
    {
        if (names.Count > 0)
        {
            return [.. names.Distinct().Select(name => layout.Named(name, needed))];
        }

        int[] suited = [.. layout.Sensors.Index().Where(it => it.Item.Axes.HasFlag(needed)).Select(it => it.Index)];
        var lacking = needed & ~layout.Sensors[0].Axes;
        return suited.Length > 0 ? suited : throw new InvalidInputException($"there is no {Describe(lacking)} of three axes");
    }

    /// <summary>
    /// The named sensor; without a name, the first whose name holds the earliest of the hints, or else the first.
    /// </summary>
    /// <exception cref="InvalidInputException">The name is unknown, or the axes are lacking.</exception>
    public static int ChooseOne(this DeviceLayout layout, string? name, Axes needed, params string[] hints)
    {
        var suited = layout.Choose(name is null ? [] : [name], needed);
        return hints.SelectMany(hint => suited.Where(index => layout.IsCalled(index, hint))).FirstOrDefault(suited[0]);
    }

    public static bool IsCalled(this DeviceLayout layout, int sensorIndex, string hint) =>
        layout.Sensors[sensorIndex].Name.Contains(hint, StringComparison.OrdinalIgnoreCase);

    private static int Named(this DeviceLayout layout, string name, Axes needed)
    {
        var index = layout.IndexOfSensor(name);
        if (index < 0)
        {
            var known = string.Join(", ", layout.Sensors.Select(sensor => sensor.Name));
            throw new InvalidInputException($"there is no sensor '{name}'; the sensors are {known}");
        }

        var lacking = needed & ~layout.Sensors[index].Axes;
        return lacking == Axes.None
            ? index
            : throw new InvalidInputException($"sensor '{name}' has no {Describe(lacking)} of three axes");
    }

    private static string Describe(Axes lacking) => (lacking & Axes.Gyroscope) != 0 ? "gyroscope" : "accelerometer";
}
