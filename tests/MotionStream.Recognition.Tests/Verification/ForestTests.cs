using MotionStream.Recognition.Models;
using MotionStream.Recognition.Training.Verification;
using MotionStream.Recognition.Verification;

namespace MotionStream.Recognition.Tests.Verification;

public sealed class ForestTests
{
    private static readonly Forest Learned = Learn();

    [Theory]
    [InlineData(0.7f, 0.7f, 0)]
    [InlineData(-0.7f, -0.7f, 1)]
    public void InsideAMovementsCorner_MostTreesAgree(float x, float y, int movement)
    {
        Assert.InRange(Learned.Share([x, 0, y], movement, least: 0), 0.8, 1);
        Assert.InRange(Learned.Share([x, 0, -y], movement, least: 0), 0, 0.2);
    }

    [Fact]
    public void Stored_IsSoundOnlyWhileEveryWayEndsInALeaf()
    {
        var stored = VerifierData.Of(Learned, [0.3f, 0.3f], [1, 1]);

        Assert.Equal(Learned.Trees, stored.ToForest().Trees);
        Assert.True(stored.IsSound(descriptionLength: 3, movementCount: 2));
        Assert.False(stored.IsSound(descriptionLength: 2, movementCount: 2));
        Assert.False((stored with { Trees = [stored.Trees[0][..^8]] }).IsSound(descriptionLength: 3, movementCount: 2));
    }

    [Fact]
    public void AnyBytesThatPassAsSound_CanBeWalked()
    {
        var random = new Random(4);
        var stored = VerifierData.Of(Learned, [0.3f, 0.3f], [1, 1]);
        var refusals = 0;
        for (var round = 0; round < 2000; round++)
        {
            byte[] tree = [.. stored.Trees[0]];
            tree[random.Next(tree.Length)] = (byte)random.Next(256);
            var damaged = stored with { Trees = [tree] };
            refusals += damaged.IsSound(3, 2) ? 0 : 1;
            Assert.InRange(
                damaged.IsSound(3, 2) ? damaged.ToForest().Share([random.Spread(1), 0, random.Spread(1)], 0, 0) : 0, 0, 1);
        }

        Assert.InRange(refusals, 100, 1900);
    }

    /// <summary>
    /// Two movements in opposite corners of a square, other motion in the other two, and one number that is noise.
    /// </summary>
    private static Forest Learn()
    {
        var random = new Random(5);
        var learner = new ForestLearner(movementCount: 2, [0, 1, 2], random);
        for (var count = 0; count < 2000; count++)
        {
            float[] point = [random.Between(-1, 1), random.Between(-1, 1), random.Between(-1, 1)];
            learner.Add(point, point[0] * point[2] < 0 ? learner.OtherMotion : point[0] > 0 ? 0 : 1);
        }

        return learner.Grow(treeCount: 48, CancellationToken.None);
    }
}
