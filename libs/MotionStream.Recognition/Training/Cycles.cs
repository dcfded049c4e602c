using System.Numerics.Tensors;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Finds the beat of a movement such as shaking, which people repeat any number of times. Warping cannot match five shakes with
/// nine, so such a movement gets further patterns of just two cycles, whose matches the arbiter joins into one event.
/// </summary>
internal sealed class Cycles(RowLayout layout, FeaturePlan plan, double rowsPerSecond)
{
    // Slower repetitions can be counted, and are likely to be meant as a number.
    private const double LongestCycleSeconds = 0.85;
    private const float LeastCycles = 3;
    private const float CyclesInPattern = 2;

    // Of the turning with itself a cycle later.
    private const float LeastCorrelation = 0.5f;

    private const double LeastShareOfTakes = 0.3;

    /// <summary>Empty unless the movement is a repeated one.</summary>
    public float[][][] PatternsOf(IReadOnlyList<Example> takes)
    {
        var map = new FeatureMap(plan);
        var middles = new List<Excerpt>();
        foreach (var take in takes)
        {
            if (CycleRows(take.Excerpt()) is { } cycle)
            {
                var length = (int)(CyclesInPattern * cycle);
                var start = take.Motion.Start + ((take.Motion.Length - length) / 2);
                middles.Add(new Excerpt(map.Count).Load(map.Apply(take.Rows), start, length));
            }
        }

        // Their phases differ, so they cannot be averaged. The quickest is kept, and one of middling speed.
        return middles.Count < LeastShareOfTakes * takes.Count
            ? []
            : [.. middles.OrderBy(middle => middle.RowCount).Where((_, index) => index == 0 || index == (middles.Count + 1) / 2)
                .Select(middle => middle.Stretch(Math.Max(PatternLearner.LeastRows, middle.RowCount)))];
    }

    /// <summary>The first peak of the gyroscopes' autocorrelation after it has been negative.</summary>
    private int? CycleRows(Excerpt rows)
    {
        var gyroscopes = layout.OfKind(ChannelKind.Gyroscope);
        float[] turning =
        [
            .. from row in Enumerable.Range(0, rows.RowCount)
               from channel in gyroscopes
               select rows.IsPresent[channel] ? rows[row][channel] - plan.Channels[channel].Centre : 0,
        ];
        float CorrelationAt(int lag) =>
            TensorPrimitives.CosineSimilarity<float>(
                turning.AsSpan(lag * gyroscopes.Length), turning.AsSpan(..^(lag * gyroscopes.Length)));

        var longest =
            gyroscopes.Length == 0 ? 0 : (int)Math.Min(LongestCycleSeconds * rowsPerSecond, rows.RowCount / LeastCycles);
        return Enumerable.Range(1, longest).SkipWhile(lag => !(CorrelationAt(lag) < 0))
            .Where(lag => CorrelationAt(lag) >= Math.Max(LeastCorrelation, CorrelationAt(lag + 1)))
            .Select(lag => (int?)lag)
            .FirstOrDefault();
    }
}
