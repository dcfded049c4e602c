namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>What one row of the stream left in each cell. Three arrays lie end to end, each behind a margin.</summary>
internal sealed class Column(int count)
{
    /// <summary>Steps reach three cells back, and so may the loads for the first cells.</summary>
    public const int Margin = 16;

    private readonly ArraySegment<float> _memory = AlignedMemory.Allocate(3 * (Margin + count));

    public int Count => count;

    /// <summary>The cost of matching this row to the cell.</summary>
    public Span<float> Costs => _memory.AsSpan(Margin, count);

    /// <summary>The total cost of the best path that ends in the cell at this row.</summary>
    public Span<float> Totals => _memory.AsSpan((2 * Margin) + count, count);

    /// <summary>The rows of the stream that this path covers: whole numbers, held as floats to share the lanes.</summary>
    public Span<float> Lengths => _memory.AsSpan((3 * Margin) + (2 * count), count);

    /// <summary>The first cost, for unchecked loads by a caller that expects this many cells.</summary>
    public ref float Origin(int expectedCount)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(expectedCount, count);
        return ref Costs[0];
    }

    public void Clear()
    {
        _memory.AsSpan().Fill(float.PositiveInfinity);
        Lengths.Clear();
    }
}
