namespace MotionStream.Recognition.Verification;

/// <summary>
/// A split sends a description on to the next node when its value at <paramref name="Place"/> lies below the threshold, and
/// otherwise <paramref name="Skip"/> nodes ahead. A leaf skips none, and its place is the class that it votes for.
/// </summary>
internal readonly record struct TreeNode(ushort Place, ushort Skip, float Threshold);

/// <summary>
/// Decision trees that vote on which movement a description is of. The class after the last movement is other motion.
/// </summary>
internal sealed class Forest(TreeNode[][] trees)
{
    // Nearly all candidates get no vote from the first few trees, and need not trouble the others.
    private const int FirstRound = 32;

    public TreeNode[][] Trees => trees;

    /// <summary>
    /// The share of the trees that vote for a movement. It stops counting when that has no hope of reaching the least.
    /// </summary>
    public float Share(ReadOnlySpan<float> description, int movement, float least)
    {
        var votes = 0;
        for (var tree = 0; tree < trees.Length && (tree < FirstRound || 4 * votes >= least * tree); tree++)
        {
            votes += Vote(trees[tree], description) == movement ? 1 : 0;
        }

        return (float)votes / trees.Length;
    }

    private static int Vote(TreeNode[] nodes, ReadOnlySpan<float> description)
    {
        var index = 0;
        while (nodes[index] is { Skip: > 0 } split)
        {
            index += description[split.Place] < split.Threshold ? 1 : split.Skip;
        }

        return nodes[index].Place;
    }
}
