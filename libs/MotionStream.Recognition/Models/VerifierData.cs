using System.Runtime.InteropServices;
using MotionStream.Recognition.Verification;

namespace MotionStream.Recognition.Models;

/// <summary>The verifier as it is stored.</summary>
/// <param name="Cutoffs">By movement, the least confidence of an event.</param>
/// <param name="Limits">By movement, the largest distance of an event.</param>
/// <param name="Trees">The nodes of each, eight bytes a node: a tenth of the size that they would have as JSON.</param>
internal sealed record VerifierData(float[] Cutoffs, float[] Limits, byte[][] Trees)
{
    public static VerifierData Of(Forest forest, float[] cutoffs, float[] limits) =>
        new(cutoffs, limits, Array.ConvertAll(forest.Trees, nodes => MemoryMarshal.AsBytes(nodes.AsSpan()).ToArray()));

    public Forest ToForest() => new(Array.ConvertAll(Trees, bytes => MemoryMarshal.Cast<byte, TreeNode>(bytes).ToArray()));

    /// <summary>Whether every way down every tree ends in a leaf, and looks only at places that a description has.</summary>
    public bool IsSound(int descriptionLength, int movementCount) =>
        Cutoffs.Length == movementCount && Limits.Length == movementCount
        && Cutoffs.Concat(Limits).All(value => value is > 0 and <= 1)
        && Trees.Length > 0 && Trees.All(bytes => bytes is not null)
        && ToForest().Trees.All(nodes => nodes.Length > 0 && nodes.Index().All(node =>
            node.Item.Skip == 0 || (node.Item.Place < descriptionLength && node.Index + node.Item.Skip < nodes.Length)));
}
