using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training;

/// <summary>Finds the sets of sensors without which a movement could only be guessed.</summary>
/// <param name="patterns">One for each movement.</param>
internal sealed class SensorNeeds(RowLayout layout, FeaturePlan plan, IReadOnlyList<float[][]> patterns)
{
    // Two movements can no longer be told apart when their distance shrinks to this share.
    private const float BlurredShare = 0.15f;

    private readonly ILookup<uint, int> _featuresOfSensor =
        Enumerable.Range(0, plan.Features.Length).ToLookup(feature => layout.SensorsOf(plan.Features[feature]));

    public uint[] Of(int movement)
    {
        var own = patterns[movement];
        var warping = new DynamicTimeWarping(own);
        var sets = patterns.Where((_, other) => other != movement)
            .Select(rival => Telling(own, rival, warping))
            .Append(Showing(own))
            .Where(set => set != 0)
            .Distinct()
            .ToList();

        // A set that contains another is alive whenever that one is.
        return [.. sets.Where(set => !sets.Exists(other => other != set && (other & set) == other)).Order()];
    }

    /// <summary>Extra channels belong to no sensor and outlive them all, so a set with one of those can never fail.</summary>
    private static uint Union(IEnumerable<uint> sensors) =>
        sensors.Contains(0u) ? 0 : sensors.Aggregate(0u, (all, set) => all | set);

    /// <summary>The sensors that tell a movement from rest.</summary>
    private uint Showing(float[][] pattern)
    {
        float EnergyOf(int feature) => pattern.Sum(row => row[feature] * row[feature]);

        return Union(Witnesses.Among(layout.Device, [.. _featuresOfSensor.Select(sensor => (sensor.Key, sensor.Sum(EnergyOf)))]));
    }

    /// <summary>The sensors that tell two movements apart; none when whichever are left still do.</summary>
    private uint Telling(float[][] own, float[][] rival, DynamicTimeWarping warping)
    {
        var path = warping.Align(PatternLearner.EndToEnd(rival), [.. Enumerable.Range(0, plan.Features.Length)], 0);
        var sensors = _featuresOfSensor.Select(Compare).OrderByDescending(sensor => sensor.Difference).ToList();
        for (var dead = 1; dead < sensors.Count; dead++)
        {
            if (DistanceOver(sensors[dead..]) < BlurredShare * DistanceOver(sensors))
            {
                return Union(sensors[..dead].Select(sensor => sensor.Set));
            }
        }

        return 0;

        static float DistanceOver(List<(uint Set, float Difference, float Energy)> alive) =>
            alive.Sum(sensor => sensor.Difference) / alive.Sum(sensor => sensor.Energy);

        (uint Set, float Difference, float Energy) Compare(IGrouping<uint, int> sensor)
        {
            float difference = 0, energy = 0;
            foreach (var feature in sensor)
            {
                foreach (var step in path)
                {
                    var (mine, theirs) = (own[step.ReferenceRow][feature], rival[step.Row][feature]);
                    difference += (mine - theirs) * (mine - theirs);
                    energy += (mine * mine) + (theirs * theirs);
                }
            }

            return (sensor.Key, difference, energy);
        }
    }
}
