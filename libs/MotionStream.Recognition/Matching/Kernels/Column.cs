using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>
/// What one row of the stream left in each cell, by slot. Three arrays lie end to end, each behind a margin.
/// </summary>
internal sealed class Column
{
    private readonly float[] _memory;
    private readonly int _origin;

    public Column(int count)
    {
        Count = count;
        var memory = AlignedMemory.Allocate(3 * Stride);
        (_memory, _origin) = (memory.Array!, memory.Offset + Stripes.Margin);
    }

    public int Count { get; }

    /// <summary>From one of the arrays to the next.</summary>
    public int Stride => Stripes.Margin + Count;

    /// <summary>The cost of matching this row to the cell. It is infinite in a gate, and nowhere else.</summary>
    public Span<float> Costs => _memory.AsSpan(_origin, Count);

    /// <summary>The total cost of the best path that ends in the cell at this row.</summary>
    public Span<float> Totals => _memory.AsSpan(_origin + Stride, Count);

    /// <summary>The number of the last row before this path. The kernels only copy these, and do so as floats.</summary>
    public Span<int> Starts => MemoryMarshal.Cast<float, int>(_memory.AsSpan(_origin + (2 * Stride), Count));

    /// <summary>The first cost, for unchecked loads by a caller that expects this many cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Origin(int expectedCount)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(expectedCount, Count);
        return ref _memory[_origin];
    }

    public void Clear() => _memory.AsSpan().Fill(float.PositiveInfinity);
}
