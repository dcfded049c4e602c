using MotionStream.Recognition.Matching.Kernels;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Matching;

/// <summary>
/// The dot products of a stream's rows with every cell. A model outgrows the first-level cache, so a pass for one row spends its
/// time waiting for memory. A live row has no followers yet, but those of files and takes do, and share a pass with them.
/// </summary>
internal sealed class RowProducts(TiledRows cells, Kernel kernel)
{
    private readonly float[] _block = new float[Kernel.BlockRows * cells.Width];
    private ArraySegment<float> _products = AlignedMemory.Allocate(cells.PaddedCount);
    private int _rowsDone;
    private int _rowsTaken;

    public void Clear() => _rowsTaken = _rowsDone;

    /// <summary>By slot, and valid until the next call. That must be for the next row which is not lost.</summary>
    /// <param name="energy">The row's product with itself.</param>
    public ReadOnlySpan<float> Of(FrameSequence rows, int index, out float energy)
    {
        if (_rowsTaken == _rowsDone)
        {
            Multiply(rows, index);
        }

        var sum = 0f;
        foreach (var value in _block.AsSpan(_rowsTaken * cells.Width, cells.Width))
        {
            sum += value * value;
        }

        energy = sum;
        return _products.AsSpan(_rowsTaken++ * cells.PaddedCount, cells.PaddedCount);
    }

    private void Multiply(FrameSequence rows, int first)
    {
        var count = 0;
        while (count < Math.Min(Kernel.BlockRows, rows.Count - first) && TryCopy(rows[first + count], count))
        {
            count++;
        }

        (_rowsTaken, _rowsDone) = (0, count == Kernel.BlockRows ? count : 1);
        if (_products.Count < _rowsDone * cells.PaddedCount)
        {
            _products = AlignedMemory.Allocate(_rowsDone * cells.PaddedCount);
        }

        kernel.DotProducts(_block.AsSpan(0, _rowsDone * cells.Width), cells, _products);
    }

    /// <summary>Missing features become zeros, which add nothing to a product. False when all are missing.</summary>
    private bool TryCopy(Frame row, int place)
    {
        var values = _block.AsSpan(place * cells.Width, cells.Width);
        row.Values.CopyTo(values);
        if (row.IsComplete)
        {
            return true;
        }

        for (var feature = 0; feature < values.Length; feature++)
        {
            values[feature] = row.States[feature] == SampleState.Missing ? 0 : values[feature];
        }

        return !row.IsLost;
    }
}
