using MotionStream.Recognition.Warping;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Tests.Warping;

public sealed class DynamicTimeWarpingTests
{
    [Theory]
    [InlineData("RacketSports", 122, 152)]
    [InlineData("BasicMotions", 39, 40)]
    [InlineData("Epilepsy", 133, 138)]
    [InlineData("Handwriting", 516, 850)]
    public void NearestNeighbourOnUea_GetsThePublishedResult(string set, int correct, int total)
    {
        var training = LabelledData.Load([Repository.DataSet($"uea/{set}_TRAIN.ts.gz")]).Takes
            .Select(take => (take.Movement, Warping: new DynamicTimeWarping(RowsOf(take))))
            .ToList();
        var tests = LabelledData.Load([Repository.DataSet($"uea/{set}_TEST.ts.gz")]).Takes;

        string Nearest(float[][] rows)
        {
            var (nearest, least) = ("", float.PositiveInfinity);
            foreach (var (movement, warping) in training)
            {
                if (warping.Distance(rows, abandonAbove: least) is var distance && distance < least)
                {
                    (nearest, least) = (movement, distance);
                }
            }

            return nearest;
        }

        Assert.Equal((correct, total), (tests.Count(take => Nearest(RowsOf(take)) == take.Movement), tests.Count));
    }

    [Fact]
    public void EarlyAbandoning_NeverChangesADistanceWithinTheLimit()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 300; trial++)
        {
            var warping = new DynamicTimeWarping(random.Rows(random.Next(1, 80), 3));
            var rows = random.Rows(random.Next(20, 80), 3);
            var distance = warping.Distance(rows);

            Assert.Equal(distance, warping.Distance(rows, abandonAbove: distance));
            Assert.Equal(float.PositiveInfinity, warping.Distance(rows, abandonAbove: distance / 100));
        }
    }

    [Fact]
    public void Path_RunsFromCornerToCornerAndCostsTheDistance()
    {
        var random = new Random(6);
        for (var trial = 0; trial < 100; trial++)
        {
            var (reference, rows) = (random.Rows(random.Next(1, 30), 2), random.Rows(random.Next(1, 30), 2));
            var warping = new DynamicTimeWarping(reference);

            var path = warping.Align([.. rows.SelectMany(row => row)], [0, 1], stiffness: 0);

            var cost = path.Sum(step =>
                rows[step.Row].Zip(reference[step.ReferenceRow], (left, right) => Math.Pow(left - right, 2)).Sum());
            Assert.Equal((new(0, 0), new(rows.Length - 1, reference.Length - 1)), (path[0], path[^1]));
            Assert.Equal(warping.Distance(rows), Math.Sqrt(cost), 1e-4);
        }
    }

    private static float[][] RowsOf(Take take) =>
        [.. Enumerable.Range(0, take.Recording.Frames.Count).Select(row => take.Recording.Frames.ValuesAt(row).ToArray())];
}
