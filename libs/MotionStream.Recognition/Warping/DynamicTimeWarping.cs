using System.Buffers;
using MotionStream.Recognition.Matching.Kernels;

namespace MotionStream.Recognition.Warping;

/// <summary>
/// Plain multivariate DTW of whole sequences against one reference: squared Euclidean distances, and steps (1,0), (0,1) and
/// (1,1). Sequences are given by row, then channel.
/// </summary>
internal sealed class DynamicTimeWarping(IReadOnlyList<float[]> reference)
{
    private readonly TiledRows _reference = new(reference);

    /// <summary>The square root of the summed squared distances along the best path.</summary>
    /// <param name="abandonAbove">
    /// Gives up, returning infinity, once the distance is certain to exceed this. A distance within it is exact.
    /// </param>
    public float Distance(IReadOnlyList<float[]> rows, float abandonAbove = float.PositiveInfinity)
    {
        var width = _reference.Count + 1;
        var costs = new float[_reference.PaddedCount];
        var (previous, current) = (new float[width], new float[width]);
        previous.AsSpan(1).Fill(float.PositiveInfinity);
        foreach (var row in rows)
        {
            Kernel.Best.SquaredDistances(row, _reference.AllFeatures, _reference, costs);

            // Every path crosses this row, and no cost is negative.
            if (MathF.Sqrt(Accumulate(costs, previous, current, 0)) > abandonAbove)
            {
                return float.PositiveInfinity;
            }

            (previous, current) = (current, previous);
        }

        return MathF.Sqrt(previous[^1]);
    }

    /// <summary>The best path, from the first rows to the last.</summary>
    /// <param name="rows">End to end, each as wide as the reference's.</param>
    /// <param name="present">The channels to compare.</param>
    /// <param name="stiffness">
    /// The extra cost of a step that is not diagonal. It keeps the path straight where nothing moves.
    /// </param>
    public WarpingStep[] Align(ReadOnlySpan<float> rows, ReadOnlySpan<int> present, float stiffness)
    {
        var rowCount = rows.Length / _reference.Width;
        var width = _reference.Count + 1;
        var memory = ArrayPool<float>.Shared.Rent(_reference.PaddedCount + ((rowCount + 1) * width));
        var totals = memory.AsSpan(_reference.PaddedCount, (rowCount + 1) * width);
        totals[..width].Fill(float.PositiveInfinity);
        totals[0] = 0;
        for (var row = 0; row < rowCount; row++)
        {
            Kernel.Best.SquaredDistances(rows.Slice(row * _reference.Width, _reference.Width), present, _reference, memory);
            Accumulate(memory, totals.Slice(row * width, width), totals.Slice((row + 1) * width, width), stiffness);
        }

        var path = Backtrack(totals, width, stiffness);
        ArrayPool<float>.Shared.Return(memory);
        return path;
    }

    /// <returns>The least total in the new row.</returns>
    private static float Accumulate(ReadOnlySpan<float> costs, ReadOnlySpan<float> previous, Span<float> current, float stiffness)
    {
        var total = current[0] = float.PositiveInfinity;
        var least = total;
        for (var cell = 1; cell < current.Length; cell++)
        {
            var fromAbove = float.MinNative(previous[cell - 1], previous[cell] + stiffness);
            current[cell] = total = costs[cell - 1] + float.MinNative(fromAbove, total + stiffness);
            least = float.MinNative(least, total);
        }

        return least;
    }

    private static WarpingStep[] Backtrack(ReadOnlySpan<float> totals, int width, float stiffness)
    {
        var (row, cell) = ((totals.Length / width) - 1, width - 1);
        var path = ArrayPool<WarpingStep>.Shared.Rent(row + cell);
        var first = path.Length;
        while (row > 0 && cell > 0)
        {
            path[--first] = new WarpingStep(row - 1, cell - 1);
            var diagonal = totals[((row - 1) * width) + cell - 1];
            var above = totals[((row - 1) * width) + cell] + stiffness;
            var left = totals[(row * width) + cell - 1] + stiffness;
            (row, cell) =
                diagonal <= above && diagonal <= left ? (row - 1, cell - 1) : above <= left ? (row - 1, cell) : (row, cell - 1);
        }

        var steps = path[first..];
        ArrayPool<WarpingStep>.Shared.Return(path);
        return steps;
    }
}
