namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>
/// Rows of features, stored for the kernels: in tiles of 64 rows, and within a tile feature by feature, so that one load gets
/// the same feature of neighbouring rows and a whole pass reads memory in order.
/// </summary>
internal sealed class TiledRows
{
    /// <summary>Four of the widest vectors.</summary>
    public const int Tile = 64;

    private readonly int _origin;

    /// <param name="isLasting">It will be read for long enough to be worth aligning, which pins it.</param>
    public TiledRows(IReadOnlyList<float[]> rows, bool isLasting = false)
    {
        Count = rows.Count;
        Width = rows[0].Length;
        PaddedCount = Padded(Count);
        AllFeatures = [.. Enumerable.Range(0, Width)];
        var memory = isLasting ? AlignedMemory.Allocate(PaddedCount * Width) : new float[PaddedCount * Width];
        (Values, _origin) = (memory.Array!, memory.Offset);
        for (var row = 0; row < Count; row++)
        {
            for (var feature = 0; feature < Width; feature++)
            {
                Values[OffsetOf(row) + (feature * Tile)] = rows[row][feature];
            }
        }
    }

    public int Count { get; }

    public int PaddedCount { get; }

    public int Width { get; }

    public int[] AllFeatures { get; }

    public float[] Values { get; }

    public static int Padded(int count) => (count + Tile - 1) / Tile * Tile;

    /// <summary>Where a row's first feature lies; its others follow at steps of <see cref="Tile"/>.</summary>
    public int OffsetOf(int row) => _origin + (row / Tile * Tile * Width) + (row % Tile);
}
