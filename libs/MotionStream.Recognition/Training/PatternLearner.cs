using System.Numerics.Tensors;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Sums up the takes of one movement in a few patterns: it groups takes that are alike, and averages each group.
/// </summary>
internal static class PatternLearner
{
    public const int LeastRows = 4;

    private const int GroupingRounds = 3;
    private const int AveragingRounds = 3;

    // As a share of a row's mean energy. Without it, averaging piles rows onto the peaks and sharpens them at every round.
    private const float Stiffness = 0.1f;

    public static float[][][] Learn(IReadOnlyList<Excerpt> takes, int mostPatterns) =>
        [.. Group(takes, mostPatterns).Select(Barycentre)];

    public static int TypicalLength(IReadOnlyList<Excerpt> takes) =>
        Math.Max(LeastRows, (int)Math.Round(Math.Exp(takes.Average(take => Math.Log(take.RowCount)))));

    public static float[] EndToEnd(float[][] rows)
    {
        var values = new float[rows.Length * rows[0].Length];
        foreach (var (index, row) in rows.Index())
        {
            row.CopyTo(values, index * row.Length);
        }

        return values;
    }

    /// <summary>The mean of tables that lie end to end, each channel over the takes that have it.</summary>
    public static float[][] Mean(IReadOnlyList<Excerpt> takes, Func<Excerpt, float[]> valuesOf, Func<int, float> whenAbsent)
    {
        var width = takes[0].Width;
        var tables = takes.Select(valuesOf).ToList();
        var sums = new float[tables[0].Length];
        for (var channel = 0; channel < width; channel++)
        {
            var present = tables.Where((_, take) => takes[take].IsPresent[channel]).ToList();
            for (var index = channel; index < sums.Length; index += width)
            {
                foreach (var table in present)
                {
                    sums[index] += table[index];
                }

                sums[index] = present.Count > 0 ? sums[index] / present.Count : whenAbsent(channel);
            }
        }

        return [.. sums.Chunk(width)];
    }

    /// <summary>DTW barycentre averaging: each round warps every take onto the average, and averages again.</summary>
    private static float[][] Barycentre(IReadOnlyList<Excerpt> takes)
    {
        var length = TypicalLength(takes);
        var average = Mean(takes, take => EndToEnd(take.Stretch(length)), _ => 0);
        for (var round = 0; round < AveragingRounds && takes.Count > 1; round++)
        {
            var warping = new DynamicTimeWarping(average);
            var stiffness = Stiffness * average.Average(row => TensorPrimitives.SumOfSquares<float>(row));
            average = Mean(takes, Warped, _ => 0);

            float[] Warped(Excerpt take)
            {
                var warped = new float[length * take.Width];
                take.Warp(warping.Align(take.Values, take.PresentChannels(), stiffness), warped);
                return warped;
            }
        }

        return average;
    }

    /// <summary>
    /// k-means under DTW. Each new group is seeded by the take that stands for most of what the others fit badly.
    /// </summary>
    private static List<Excerpt[]> Group(IReadOnlyList<Excerpt> takes, int count)
    {
        if (count == 1 || takes.Count <= count)
        {
            return count == 1 ? [[.. takes]] : [.. takes.Select(take => new[] { take })];
        }

        var length = TypicalLength(takes);
        var stretched = takes.Select(take => take.Stretch(length)).ToList();
        var centres = Seeds(stretched, count);
        var groups = new List<Excerpt[]>();
        for (var round = 0; round < GroupingRounds; round++)
        {
            groups = [.. takes.Index().GroupBy(take => Nearest(centres, stretched[take.Index]), take => take.Item)
                .Select(group => group.ToArray())];
            centres =
                groups.ConvertAll(group => new DynamicTimeWarping(Mean(group, take => EndToEnd(take.Stretch(length)), _ => 0)));
        }

        return groups;
    }

    private static List<DynamicTimeWarping> Seeds(List<float[][]> takes, int count)
    {
        const int MostConsidered = 24;
        var considered = takes.Where((_, index) => index % (1 + ((takes.Count - 1) / MostConsidered)) == 0).ToList();
        var seeds = considered.ConvertAll(take => new DynamicTimeWarping(take));
        var distances = seeds.ConvertAll(seed => considered.ConvertAll(take => seed.Distance(take)));
        var nearest = considered.ConvertAll(_ => float.MaxValue);
        var chosen = new List<DynamicTimeWarping>();
        while (chosen.Count < count)
        {
            var best = Enumerable.Range(0, seeds.Count).MinBy(seed => distances[seed].Zip(nearest, Math.Min).Sum());
            nearest = [.. distances[best].Zip(nearest, Math.Min)];
            chosen.Add(seeds[best]);
        }

        return chosen;
    }

    private static int Nearest(List<DynamicTimeWarping> centres, float[][] take)
    {
        var (nearest, least) = (0, float.PositiveInfinity);
        foreach (var (index, centre) in centres.Index())
        {
            if (centre.Distance(take, abandonAbove: least) is var distance && distance < least)
            {
                (nearest, least) = (index, distance);
            }
        }

        return nearest;
    }
}
