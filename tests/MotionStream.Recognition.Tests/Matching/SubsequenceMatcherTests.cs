using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Matching.Kernels;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Tests.Matching;

public sealed class SubsequenceMatcherTests
{
    private static readonly (int Rows, int Cells, double Penalty)[] Steps =
        [(1, 1, 1), (1, 2, 1), (2, 1, 1), (1, 3, 2), (3, 1, 2)];

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    public void AnyStream_EqualsASearchOfEveryPathFromEveryStart(int bits)
    {
        var random = new Random(bits);
        for (var trial = 0; trial < 40; trial++)
        {
            var width = random.Next(1, 5);
            float[][][] patterns =
                [.. Enumerable.Range(0, random.Next(1, 15)).Select(_ => random.Rows(random.Next(1, 7), width))];
            var stream = random.Rows(14, width);
            var frames = stream.ToFrames();
            var matcher = new SubsequenceMatcher(new PatternBank([patterns]), Kernel.All.Single(kernel => kernel.Bits == bits));
            for (var end = 1; end <= stream.Length; end++)
            {
                matcher.Add(frames, end - 1);
                foreach (var (index, pattern) in patterns.Index())
                {
                    var byStart = Enumerable.Range(0, end).Select(start => BestPath(stream[start..end], pattern, 0, 0)).ToList();
                    var (distance, rows) = matcher.MatchOf(index);
                    Assert.Equal(byStart.Min(), distance, 1e-4);
                    Assert.Equal(byStart.Min(), float.IsFinite(distance) ? byStart[end - rows] : distance, 1e-4);
                }
            }
        }
    }

    [Fact]
    public void Pattern_LiesAtZeroFromItselfAndAtOneFromRest_WhicheverFeaturesAreLeft()
    {
        var pattern = new Random(4).Rows(12, 3);
        var matcher = new SubsequenceMatcher(new PatternBank([[pattern]]));
        foreach (var dead in new int[][] { [], [0], [2], [] })
        {
            var rows = pattern.Concat(Enumerable.Repeat(new float[3], 40)).ToArray().ToFrames();
            for (var row = 0; row < rows.Count; row++)
            {
                foreach (var feature in dead)
                {
                    (rows.ValuesAt(row)[feature], rows.StatesAt(row)[feature]) = (1000, SampleState.Missing);
                }
            }

            var matches = Enumerable.Range(0, rows.Count).Select(row =>
            {
                matcher.Add(rows, row);
                return matcher.MatchOf(0);
            }).ToList();

            Assert.Equal(12, matches[11].Rows);
            Assert.InRange(matches[11].Distance, 0, 1e-6);
            Assert.Equal(1, matches[^1].Distance, 1e-5);
        }
    }

    /// <summary>By recursion over every path, in double precision and with no table.</summary>
    private static double BestPath(float[][] rows, float[][] pattern, int row, int cell)
    {
        if (row == rows.Length || cell == pattern.Length)
        {
            return row == rows.Length && cell == pattern.Length ? 0 : double.PositiveInfinity;
        }

        var best = double.PositiveInfinity;
        foreach (var step in Steps.Where(step => row + step.Rows <= rows.Length && cell + step.Cells <= pattern.Length))
        {
            if (BestPath(rows, pattern, row + step.Rows, cell + step.Cells) is var rest && double.IsFinite(rest))
            {
                var cost = rows[row..(row + step.Rows)].Average(values =>
                    pattern[cell..(cell + step.Cells)].Sum(target => Cost(values, target, pattern)));
                best = Math.Min(best, (step.Penalty * cost) + rest);
            }
        }

        return best;
    }

    private static double Cost(float[] row, float[] cell, float[][] pattern)
    {
        static double Energy(IEnumerable<float> values) => values.Sum(value => (double)value * value);

        var total = pattern.Sum(Energy) + 1e-6;
        var energy = Energy(cell) + (total / pattern.Length);
        return Energy(row.Zip(cell, (left, right) => left - right)) * energy / (energy + Energy(row)) / total;
    }
}
