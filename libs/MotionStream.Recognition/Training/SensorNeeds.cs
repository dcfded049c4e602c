using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training;

/// <summary>Finds the sensors without which a movement could only be guessed.</summary>
internal sealed class SensorNeeds(DeviceLayout layout, Reduction reduction)
{
    // A sensor tells two things apart when they differ there by this share of the most that they differ at any sensor.
    private const float TellingShare = 0.5f;

    // The few sensors that differ most count even at a smaller share, so that a finger outlives the loss of two of its three.
    private const int Leading = 3;
    private const float LeadingShare = 0.1f;

    /// <param name="patterns">One for each movement.</param>
    public uint[] Of(int movement, IReadOnlyList<float[][]> patterns)
    {
        var own = patterns[movement];
        float[][] rest = [new float[reduction.Features.Length]];
        var warping = new DynamicTimeWarping(own);
        var sets = patterns.Where((_, other) => other != movement).Append(rest)
            .Select(rival => Telling(own, rival, warping))
            .Where(set => set != 0)
            .Distinct()
            .ToList();

        // A set that contains another is alive whenever that one is.
        return [.. sets.Where(set => !sets.Exists(other => other != set && (other & set) == other)).Order()];
    }

    private uint Telling(float[][] own, float[][] rival, DynamicTimeWarping warping)
    {
        int[] features = [.. Enumerable.Range(0, reduction.Features.Length)];
        var path = warping.Align([.. rival.SelectMany(row => row)], features, 0);
        var differences = features
            .GroupBy(feature => SensorSets.Of(layout, reduction.Features[feature]))
            .Select(sensor => (Set: sensor.Key, Size: sensor.Sum(feature =>
                path.Sum(step => MathF.Pow(own[step.ReferenceRow][feature] - rival[step.Row][feature], 2)))))
            .OrderByDescending(sensor => sensor.Size)
            .ToList();
        var telling = differences.Where((sensor, rank) => sensor.Size >= (rank < Leading ? LeadingShare : TellingShare) * differences[0].Size).ToList();

        // Extra channels belong to no sensor, and no dead sensor takes them away.
        return telling.Exists(sensor => sensor.Set == 0) ? 0 : telling.Aggregate(0u, (set, sensor) => set | sensor.Set);
    }
}
