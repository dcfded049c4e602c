using MotionStream.Recognition.Matching.Kernels;

namespace MotionStream.Recognition.Matching;

/// <summary>
/// All the patterns of a model end to end, as one run of cells that every glove shares. A gate cell stands before each pattern:
/// paths begin there, and none can pass through it from the pattern before. Others know a cell only by its slot in the
/// <see cref="Stripes"/>.
/// </summary>
internal sealed class PatternBank
{
    // The cells that are gates, and last the number of cells.
    private readonly int[] _gates;
    private readonly int[] _slotByCell;

    /// <param name="movements">For each movement, its patterns; each pattern by row, then feature.</param>
    public PatternBank(IEnumerable<IEnumerable<float[][]>> movements)
    {
        var cells = new List<float[]>();
        var gates = new List<int>();
        var owners = new List<int>();
        foreach (var (movement, patterns) in movements.Index())
        {
            MovementCount++;
            foreach (var pattern in patterns)
            {
                gates.Add(cells.Count);
                owners.Add(movement);
                cells.Add(new float[pattern[0].Length]);
                cells.AddRange(pattern);
                LongestMatchRows = Math.Max(LongestMatchRows, SubsequenceMatcher.SteepestSlope * pattern.Length);
            }
        }

        _gates = [.. gates, cells.Count];
        MovementOf = [.. owners];
        var slots = new float[TiledRows.Padded(cells.Count)][];
        Array.Fill(slots, cells[0]);
        _slotByCell = [.. cells.Select((_, cell) => Stripes.SlotOf(cell, slots.Length))];
        foreach (var (slot, cell) in _slotByCell.Zip(cells))
        {
            slots[slot] = cell;
        }

        Cells = new TiledRows(slots, isLasting: true);
        CompleteWeights = new CellWeights(this);
        CompleteWeights.Update(Cells.AllFeatures);
    }

    /// <summary>By slot. Those that are left over are gates too.</summary>
    public TiledRows Cells { get; }

    public int MovementCount { get; }

    /// <summary>By pattern.</summary>
    public int[] MovementOf { get; }

    public int PatternCount => MovementOf.Length;

    /// <summary>No path covers more rows of the stream than this.</summary>
    public int LongestMatchRows { get; }

    /// <summary>The weights while no feature is missing.</summary>
    public CellWeights CompleteWeights { get; }

    public int LastCellOf(int pattern) => _slotByCell[_gates[pattern + 1] - 1];

    public ReadOnlySpan<int> CellsOf(int pattern) => _slotByCell.AsSpan((_gates[pattern] + 1).._gates[pattern + 1]);
}
