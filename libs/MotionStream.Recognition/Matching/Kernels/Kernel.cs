using System.Runtime.Intrinsics;

namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>The inner loops of matching, for one width of vector.</summary>
internal abstract class Kernel
{
    public const int BlockRows = 4;

    /// <summary>Every width, the widest first. Those that the processor lacks are emulated, slowly.</summary>
    public static IReadOnlyList<Kernel> All { get; } =
        [new VectorKernel<Lanes512>(), new VectorKernel<Lanes256>(), new VectorKernel<Lanes128>()];

    /// <summary>The widest that this processor runs well.</summary>
    public static Kernel Best { get; } = All[Vector512.IsHardwareAccelerated ? 0 : Vector256.IsHardwareAccelerated ? 1 : 2];

    public abstract int Bits { get; }

    /// <summary>
    /// The squared Euclidean distance from a row to each row of a table, over the features that are present. Differences are
    /// squared directly, so that small distances between large values are kept.
    /// </summary>
    public abstract void SquaredDistances(
        ReadOnlySpan<float> row, ReadOnlySpan<int> present, TiledRows table, Span<float> distances);

    /// <summary>The dot product of each row with each row of a table. A row's are the same bits alone and in a block.</summary>
    /// <param name="rows">One row or <see cref="BlockRows"/> of them, end to end; their products lie likewise.</param>
    public abstract void DotProducts(ReadOnlySpan<float> rows, TiledRows table, Span<float> products);

    /// <summary>
    /// Turns a row's products into costs: squared distance × factor / (energy of the cell + energy of the row). A distance taken
    /// from a product errs by a share of those two energies, so dividing by them keeps a cost's error small.
    /// </summary>
    public abstract void Weigh(ReadOnlySpan<float> products, CellWeights weights, float rowEnergy, Span<float> costs);

    /// <summary>Computes the newest column's paths from its costs and the three columns before it.</summary>
    /// <param name="row">The newest column's number, after which the paths that begin in its gates start.</param>
    public abstract void Extend(Column newest, Column previous, Column second, Column third, int row);
}
