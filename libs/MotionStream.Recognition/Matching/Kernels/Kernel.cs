using System.Runtime.Intrinsics;

namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>The inner loops of matching, for one width of vector.</summary>
internal abstract class Kernel
{
    /// <summary>Every width, the widest first. Those that the processor lacks are emulated, slowly.</summary>
    public static IReadOnlyList<Kernel> All { get; } =
        [new VectorKernel<Lanes512>(), new VectorKernel<Lanes256>(), new VectorKernel<Lanes128>()];

    /// <summary>The widest that this processor runs well.</summary>
    public static Kernel Best { get; } = All[Vector512.IsHardwareAccelerated ? 0 : Vector256.IsHardwareAccelerated ? 1 : 2];

    public abstract int Bits { get; }

    /// <summary>The squared Euclidean distance from a row to each row of a table, over the features that are present.</summary>
    public abstract void SquaredDistances(
        ReadOnlySpan<float> row, ReadOnlySpan<int> present, TiledRows table, Span<float> distances);

    /// <summary>
    /// Turns squared distances into costs, in place: distance × weight / (energy of the cell + energy of the row).
    /// </summary>
    public abstract void Weigh(Span<float> distances, CellWeights weights, float rowEnergy);

    /// <summary>Computes the newest column's paths from its costs and the three columns before it.</summary>
    public abstract void Extend(Column[] newestFirst);
}
