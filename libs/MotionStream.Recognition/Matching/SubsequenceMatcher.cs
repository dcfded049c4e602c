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

    private readonly PatternBank _bank;
    private readonly Kernel _kernel;
    private readonly Column[] _newestFirst;
    private readonly int[] _present;
    private int _presentCount;
    private CellWeights? _partialWeights;

    public SubsequenceMatcher(PatternBank bank, Kernel? kernel = null)
    {
        _bank = bank;
        _kernel = kernel ?? Kernel.Best;
        _newestFirst = [.. Enumerable.Range(0, SteepestSlope + 1).Select(_ => new Column(bank.Cells.PaddedCount))];
        _present = [.. bank.Cells.AllFeatures];
        _presentCount = _present.Length;
        Weights = bank.CompleteWeights;
        Reset();
    }

    /// <summary>For the features of the latest row that had any.</summary>
    public CellWeights Weights { get; private set; }

    /// <summary>The best path into each cell, as of the latest row.</summary>
    public Column Paths => _newestFirst[0];

    /// <summary>The best match of a whole pattern that ends at the latest row; infinitely far while there is none.</summary>
    public (float Distance, int Rows) MatchOf(int pattern) =>
        (Paths.Totals[_bank.LastCellOf(pattern)], (int)Paths.Lengths[_bank.LastCellOf(pattern)]);

    /// <summary>Ends every path.</summary>
    public void Reset()
    {
        foreach (var column in _newestFirst)
        {
            column.Clear();
        }

        OpenGates();
    }

    /// <summary>Takes a row in which at least one feature is present.</summary>
    /// <returns>The row's squared distance from rest.</returns>
    public float Add(Frame row)
    {
        NotePresentFeatures(row);
        var present = _present.AsSpan(0, _presentCount);
        var energy = 0f;
        foreach (var feature in present)
        {
            energy += row.Values[feature] * row.Values[feature];
        }

        var costs = NextColumn().Costs;
        _kernel.SquaredDistances(row.Values, present, _bank.Cells, costs);
        _kernel.Weigh(costs, Weights, energy);
        Extend();
        return energy;
    }

    /// <summary>Steps over a row that was lost.</summary>
    /// <param name="distances">For each movement, the distance that a match made of lost rows alone would have.</param>
    public void AddLost(ReadOnlySpan<float> distances)
    {
        var costs = NextColumn().Costs;
        var progress = Weights.Progress;
        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            for (var cell = _bank.GateOf(pattern) + 1; cell <= _bank.LastCellOf(pattern); cell++)
            {
                costs[cell] = (progress[cell] - progress[cell - 1]) * distances[_bank.MovementOf[pattern]];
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
        var oldest = _newestFirst[^1];
        Array.Copy(_newestFirst, 0, _newestFirst, 1, SteepestSlope);
        return _newestFirst[0] = oldest;
    }

    private void Extend()
    {
        var costs = Paths.Costs;
        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            costs[_bank.GateOf(pattern)] = float.PositiveInfinity;
        }

        _kernel.Extend(_newestFirst);
        OpenGates();
    }

    private void OpenGates()
    {
        var totals = Paths.Totals;
        var lengths = Paths.Lengths;
        for (var pattern = 0; pattern < _bank.PatternCount; pattern++)
        {
            totals[_bank.GateOf(pattern)] = 0;
            lengths[_bank.GateOf(pattern)] = 0;
        }
    }
}
