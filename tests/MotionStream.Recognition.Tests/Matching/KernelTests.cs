using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Matching.Kernels;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Tests.Matching;

public sealed class KernelTests
{
    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    public void SquaredDistances_EqualScalarCodeAndKeepTheirErrorBound(int bits)
    {
        var random = new Random(bits);
        for (var trial = 0; trial < 50; trial++)
        {
            // Small differences between large values, which a dot-product form would lose altogether.
            var rows = random.Rows(random.Next(2, 150), random.Next(1, 100))
                .Select(row => Array.ConvertAll(row, value => 3000 + value)).ToArray();
            int[] present = [.. Enumerable.Range(0, rows[0].Length).Where(_ => random.Next(4) > 0)];
            var table = new TiledRows(rows);
            var distances = new float[table.PaddedCount];

            Kernel.All.Single(kernel => kernel.Bits == bits).SquaredDistances(rows[0], present, table, distances);

            foreach (var (row, distance) in rows.Zip(distances))
            {
                var scalar =
                    present.Select(feature => rows[0][feature] - row[feature]).Aggregate(0f, (sum, step) => sum + (step * step));
                var exact = present.Sum(feature => Math.Pow((double)rows[0][feature] - row[feature], 2));
                Assert.Equal(scalar, distance);
                Assert.InRange(Math.Abs(distance - exact), 0, (present.Length + 3) * Math.ScaleB(exact, -24));
            }
        }
    }

    [Fact]
    public void EveryWidth_GivesTheSameBits()
    {
        var random = new Random(3);
        var bank = new PatternBank([[random.Rows(70, 24), random.Rows(5, 24)], [random.Rows(61, 24)]]);
        var matchers = Kernel.All.Select(kernel => new SubsequenceMatcher(bank, kernel)).ToList();

        foreach (var row in random.Rows(200, 24))
        {
            matchers.ForEach(matcher => matcher.Add(new Frame(0, row, new SampleState[row.Length])));

            Assert.All(matchers, matcher => Assert.Equal(matchers[0].Paths.Totals, matcher.Paths.Totals));
            Assert.All(matchers, matcher => Assert.Equal(matchers[0].Paths.Lengths, matcher.Paths.Lengths));
        }
    }
}
