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

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    public void CostsFromDotProducts_KeepTheirErrorBound(int bits)
    {
        var random = new Random(bits);
        for (var trial = 0; trial < 50; trial++)
        {
            // Half of the trials have small differences between large values, the worst case for a dot product.
            var (width, offset) = (random.Next(1, 100), trial % 2 * 3000);
            var pattern = random.Rows(random.Next(2, 150), width).Select(row => Array.ConvertAll(row, value => offset + value));
            var cells = pattern.ToArray();
            var bank = new PatternBank([[cells]]);
            var matcher = new SubsequenceMatcher(bank, Kernel.All.Single(kernel => kernel.Bits == bits));

            var energy = matcher.Add(cells[..1].ToFrames(), 0);

            foreach (var (cell, slot) in cells.Zip(bank.CellsOf(0).ToArray()))
            {
                var factor = matcher.Weights.Factors[slot];
                var distance = cell.Zip(cells[0], (left, right) => Math.Pow((double)left - right, 2)).Sum();
                var error = matcher.Paths.Costs[slot] - (distance * factor / (matcher.Weights.Energies[slot] + energy));
                Assert.InRange(Math.Abs(error), 0, (width + 5) * Math.ScaleB(factor, -23));
            }
        }
    }

    [Fact]
    public void EveryWidth_InBlocksOrRowByRow_GivesTheSameBits()
    {
        var random = new Random(3);
        var bank = new PatternBank([[random.Rows(70, 24), random.Rows(5, 24)], [random.Rows(61, 24)]]);
        var rowByRow = new SubsequenceMatcher(bank);
        var inBlocks = Kernel.All.Select(kernel => new SubsequenceMatcher(bank, kernel)).ToList();
        var rows = random.Rows(400, 24).ToFrames();
        for (var fault = 0; fault < 30; fault++)
        {
            rows.StatesAt(random.Next(rows.Count)).Fill(SampleState.Missing);
            rows.StatesAt(random.Next(rows.Count))[random.Next(24)] = SampleState.Missing;
        }

        foreach (var row in Enumerable.Range(0, rows.Count).Where(row => !rows[row].IsLost))
        {
            rowByRow.Add(rows.Slice(row, 1), 0);
            inBlocks.ForEach(matcher => matcher.Add(rows, row));

            Assert.All(inBlocks, matcher => Assert.Equal(rowByRow.Paths.Totals, matcher.Paths.Totals));
            Assert.All(inBlocks, matcher => Assert.Equal(rowByRow.Paths.Starts, matcher.Paths.Starts));
        }
    }
}
