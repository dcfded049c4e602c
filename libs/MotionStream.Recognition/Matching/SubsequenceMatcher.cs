using MotionStream.Recognition.Matching.Kernels;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Matching;

/// <summary>
/// Incremental subsequence DTW: after each row of a stream it knows, for every pattern, the best match that ends there, wherever
/// that began. Work and memory are those of one column, however long the stream.
/// </summary>
/// <remarks>
/// A step pairs one row with one, two or three cells, or one cell with two or three rows at their mean cost. Every cell thus
/// counts exactly once on any path, so totals compare without dividing by a length.
/// </remarks>
internal sealed class SubsequenceMatcher
{
    public const int SteepestSlope = 3;

    /// <summary>Steps of three cost this much more. They exist to leave some freedom at half and at double speed.</summary>
    public const float SteepPenalty = 2f;

    private const int ColumnCount = SteepestSlope + 1;

    private readonly PatternBank _bank;
    private readonly Kernel _kernel;
    private readonly Column[] _columns;
    private readonly RowProducts _products;
    private readonly int[] _present;
    private int _row;
    private int _presentCount;
    private CellWeights? _partialWeights;

    public SubsequenceMatcher(PatternBank bank, Kernel? kernel = null)
    {
        _bank = bank;
        _kernel = kernel ?? Kernel.Best;
        _columns = [.. Enumerable.Range(0, ColumnCount).Select(_ => new Column(bank.Cells.PaddedCount))];
        _products = new RowProducts(bank.Cells, _kernel);
        _present = [.. bank.Cells.AllFeatures];
        _presentCount = _present.Length;
        Weights = bank.CompleteWeights;
        Reset();
    }

    /// <summary>For the features of the latest row that had any.</summary>
    public CellWeights Weights { get; private set; }

    /// <summary>The best path into each cell, as of the latest row.</summary>
    public Column Paths => ColumnBack(0);

    /// <summary>The best match of a whole pattern that ends at the latest row; infinitely far while there is none.</summary>
    public (float Distance, int Rows) MatchOf(int pattern) =>
        (Paths.Totals[_bank.LastCellOf(pattern)], RowsInto(_bank.LastCellOf(pattern)));

    /// <summary>The rows of the stream that the best path into a cell covers.</summary>
    public int RowsInto(int cell) => _row - Paths.Starts[cell];

    /// <summary>Ends every path.</summary>
    public void Reset()
    {
        foreach (var column in _columns)
        {
            column.Clear();
        }

        _products.Clear();

        // No path can reach into this row, so all that it does is to open the gates.
        AddLost(stackalloc float[_bank.MovementCount]);
    }

    /// <summary>Takes a row in which at least one feature is present. Those after it must follow in turn.</summary>
    /// <returns>The row's squared distance from rest.</returns>
    public float Add(FrameSequence rows, int index)
    {
        NotePresentFeatures(rows[index]);
        _kernel.Weigh(_products.Of(rows, index, out var energy), Weights, energy, NextColumn().Costs);
        Extend();
        return energy;
    }

    /// <summary>Steps over a row that was lost.</summary>
    /// <param name="distances">For each movement, the distance that a match made of lost rows alone would have.</param>
    public void AddLost(ReadOnlySpan<float> distances)
    {
        var costs = NextColumn().Costs;
        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            var passed = 0f;
            foreach (var cell in _bank.CellsOf(pattern))
            {
                costs[cell] = (Weights.Progress[cell] - passed) * distances[_bank.MovementOf[pattern]];
                passed = Weights.Progress[cell];
            }
        }

        Extend();
    }

    private void NotePresentFeatures(Frame row)
    {
        if (_presentCount == _present.Length && row.IsComplete)
        {
            return;
        }

        var count = 0;
        var changed = false;
        for (var feature = 0; feature < _present.Length; feature++)
        {
            if (row.States[feature] != SampleState.Missing)
            {
                changed |= _present[count] != feature;
                _present[count++] = feature;
            }
        }

        if (count == _present.Length)
        {
            Weights = _bank.CompleteWeights;
        }
        else if (changed || count != _presentCount)
        {
            Weights = _partialWeights ??= new CellWeights(_bank);
            Weights.Update(_present.AsSpan(0, count));
        }

        _presentCount = count;
    }

    private Column NextColumn()
    {
        _row++;
        return Paths;
    }

    private Column ColumnBack(int rows) => _columns[(_row - rows) & (ColumnCount - 1)];

    private void Extend() => _kernel.Extend(Paths, ColumnBack(1), ColumnBack(2), ColumnBack(3), _row);
}
