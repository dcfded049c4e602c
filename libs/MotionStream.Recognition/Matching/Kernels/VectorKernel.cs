using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>
/// Each lane is one cell, so nothing is summed across lanes, and no cell depends on another of its own column. Several sums are
/// kept at once, since each addition has to wait for the one before it.
/// </summary>
/// <remarks>Loads are unchecked. Every array is whole tiles long, which each method verifies once.</remarks>
internal sealed class VectorKernel<T> : Kernel
    where T : struct, ILanes<T>
{
    public override int Bits => T.Count * 32;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SquaredDistances(
        ReadOnlySpan<float> row, ReadOnlySpan<int> present, TiledRows table, Span<float> distances)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, table.Width);
        ref var output = ref MemoryMarshal.GetReference(distances[..table.PaddedCount]);
        for (var cell = 0; cell < table.PaddedCount; cell += 4 * T.Count)
        {
            ref var tile = ref table.Values[table.OffsetOf(cell)];
            T first = default, second = default, third = default, fourth = default;
            foreach (var feature in present)
            {
                var value = T.Fill(row[feature]);
                ref var cells = ref Unsafe.Add(ref tile, feature * TiledRows.Tile);
                first += Square(value - T.Load(ref cells, 0));
                second += Square(value - T.Load(ref cells, T.Count));
                third += Square(value - T.Load(ref cells, 2 * T.Count));
                fourth += Square(value - T.Load(ref cells, 3 * T.Count));
            }

            first.Store(ref output, cell);
            second.Store(ref output, cell + T.Count);
            third.Store(ref output, cell + (2 * T.Count));
            fourth.Store(ref output, cell + (3 * T.Count));
        }
    }

    public override void DotProducts(ReadOnlySpan<float> rows, TiledRows table, Span<float> products)
    {
        if (rows.Length == table.Width)
        {
            MultiplyRow(rows, table, products);
        }
        else
        {
            MultiplyBlock(rows, table, products);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Weigh(ReadOnlySpan<float> products, CellWeights weights, float rowEnergy, Span<float> costs)
    {
        var count = weights.Energies.Length;
        ref var input = ref MemoryMarshal.GetReference(products[..count]);
        ref var output = ref MemoryMarshal.GetReference(costs[..count]);
        ref var norms = ref weights.SquaredNorms[0];
        ref var energies = ref weights.Energies[0];
        ref var factors = ref weights.Factors[0];
        T energy = T.Fill(rowEnergy), minusTwo = T.Fill(-2);
        for (nint cell = 0; cell < count; cell += T.Count)
        {
            var distance = T.MultiplyAdd(T.Load(ref input, cell), minusTwo, T.Load(ref norms, cell) + energy);
            var cost = distance * T.Load(ref factors, cell) / (T.Load(ref energies, cell) + energy);
            T.IfLess(cost, default, default, cost).Store(ref output, cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Extend(Column newest, Column previous, Column second, Column third, int row)
    {
        // How far back the last three cells lie.
        const int One = Stripes.Count, Two = 2 * One, Three = 3 * One;
        var count = newest.Count;
        nint totals = newest.Stride, starts = 2 * totals;
        ref var now = ref newest.Origin(count);
        ref var back1 = ref previous.Origin(count);
        ref var back2 = ref second.Origin(count);
        ref var back3 = ref third.Origin(count);
        T thisRow = T.Fill(BitConverter.Int32BitsToSingle(row)), half = T.Fill(0.5f), infinity = T.Fill(float.PositiveInfinity);
        T steep = T.Fill(SubsequenceMatcher.SteepPenalty), steepThird = T.Fill(SubsequenceMatcher.SteepPenalty / 3);

        JoinStripes(ref now, count);
        for (nint cell = 0; cell < count; cell += T.Count)
        {
            var cost = T.Load(ref now, cell);
            var twoCells = cost + T.Load(ref now, cell - One);
            var threeCells = twoCells + T.Load(ref now, cell - Two);
            var twoRows = cost + T.Load(ref back1, cell);
            var threeRows = twoRows + T.Load(ref back2, cell);

            var best = T.Load(ref back1, totals + cell - One) + cost;
            var start = T.Load(ref back1, starts + cell - One);

            var other = T.Load(ref back1, totals + cell - Two) + twoCells;
            start = T.IfLess(other, best, T.Load(ref back1, starts + cell - Two), start);
            best = T.Min(other, best);

            other = T.MultiplyAdd(twoRows, half, T.Load(ref back2, totals + cell - One));
            start = T.IfLess(other, best, T.Load(ref back2, starts + cell - One), start);
            best = T.Min(other, best);

            other = T.MultiplyAdd(threeCells, steep, T.Load(ref back1, totals + cell - Three));
            start = T.IfLess(other, best, T.Load(ref back1, starts + cell - Three), start);
            best = T.Min(other, best);

            other = T.Load(ref back3, totals + cell - One) + (threeRows * steepThird);
            start = T.IfLess(other, best, T.Load(ref back3, starts + cell - One), start);
            best = T.Min(other, best);

            // No path ends in a gate, and a new one begins there.
            T.IfLess(cost, infinity, best, default).Store(ref now, totals + cell);
            T.IfLess(cost, infinity, start, thisRow).Store(ref now, starts + cell);
        }

        JoinStripes(ref Unsafe.Add(ref now, totals), count);
        JoinStripes(ref Unsafe.Add(ref now, starts), count);
    }

    /// <summary>Fills an array's margin, so that each stripe follows on from the end of the one in the lane before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void JoinStripes(ref float slots, nint count)
    {
        for (nint slot = -Stripes.Margin; slot < 0; slot += T.Count)
        {
            T.Load(ref slots, count + slot - 1).Store(ref slots, slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Square(T value) => value * value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyRow(ReadOnlySpan<float> row, TiledRows table, Span<float> products)
    {
        ref var output = ref MemoryMarshal.GetReference(products[..table.PaddedCount]);
        for (var cell = 0; cell < table.PaddedCount; cell += 4 * T.Count)
        {
            ref var cells = ref table.Values[table.OffsetOf(cell)];
            Sums low = default, high = default;
            foreach (var value in row)
            {
                low.Add(value, T.Load(ref cells, 0), T.Load(ref cells, T.Count));
                high.Add(value, T.Load(ref cells, 2 * T.Count), T.Load(ref cells, 3 * T.Count));
                cells = ref Unsafe.Add(ref cells, TiledRows.Tile);
            }

            low.Store(ref output, cell);
            high.Store(ref output, cell + (2 * T.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyBlock(ReadOnlySpan<float> rows, TiledRows table, Span<float> products)
    {
        var (width, count) = (table.Width, table.PaddedCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length, BlockRows * width);
        ref var output = ref MemoryMarshal.GetReference(products[..(BlockRows * count)]);
        for (var cell = 0; cell < count; cell += 2 * T.Count)
        {
            ref var cells = ref table.Values[table.OffsetOf(cell)];
            Sums first = default, second = default, third = default, fourth = default;
            foreach (ref var value in MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(rows), width))
            {
                var (left, right) = (T.Load(ref cells, 0), T.Load(ref cells, T.Count));
                first.Add(value, left, right);
                second.Add(Unsafe.Add(ref value, width), left, right);
                third.Add(Unsafe.Add(ref value, 2 * width), left, right);
                fourth.Add(Unsafe.Add(ref value, 3 * width), left, right);
                cells = ref Unsafe.Add(ref cells, TiledRows.Tile);
            }

            first.Store(ref output, cell);
            second.Store(ref output, cell + count);
            third.Store(ref output, cell + (2 * count));
            fourth.Store(ref output, cell + (3 * count));
        }
    }

    /// <summary>One row's products with two vectors of cells, kept in registers.</summary>
    private struct Sums
    {
        private T _left;
        private T _right;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(float value, T left, T right)
        {
            var values = T.Fill(value);
            _left = T.MultiplyAdd(values, left, _left);
            _right = T.MultiplyAdd(values, right, _right);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(ref float destination, int offset)
        {
            _left.Store(ref destination, offset);
            _right.Store(ref destination, offset + T.Count);
        }
    }
}
