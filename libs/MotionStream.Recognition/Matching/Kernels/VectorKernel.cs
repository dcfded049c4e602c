using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>
/// Each lane is one cell, so nothing is summed across lanes, and no cell depends on another of its own column. Differences are
/// squared directly: the dot-product form would save a subtraction, and lose the small distances to cancellation.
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

        // Four sums at once, since each addition has to wait for the one before it.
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Weigh(Span<float> distances, CellWeights weights, float rowEnergy)
    {
        var count = weights.Energies.Length;
        ref var costs = ref MemoryMarshal.GetReference(distances[..count]);
        ref var energies = ref weights.Energies[0];
        ref var factors = ref weights.Factors[0];
        var energy = T.Fill(rowEnergy);
        for (var cell = 0; cell < count; cell += T.Count)
        {
            (T.Load(ref costs, cell) * T.Load(ref factors, cell) / (T.Load(ref energies, cell) + energy)).Store(ref costs, cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Extend(Column[] newestFirst)
    {
        const int Costs = 0;
        var count = newestFirst[0].Count;
        var totals = Column.Margin + count;
        var lengths = 2 * totals;
        ref var now = ref newestFirst[0].Origin(count);
        ref var back1 = ref newestFirst[1].Origin(count);
        ref var back2 = ref newestFirst[2].Origin(count);
        ref var back3 = ref newestFirst[3].Origin(count);
        T one = T.Fill(1), two = T.Fill(2), three = T.Fill(3), half = T.Fill(0.5f);
        T steep = T.Fill(SubsequenceMatcher.SteepPenalty), steepThird = T.Fill(SubsequenceMatcher.SteepPenalty / 3);

        for (var cell = 0; cell < count; cell += T.Count)
        {
            var cost = T.Load(ref now, Costs + cell);
            var twoCells = cost + T.Load(ref now, Costs + cell - 1);
            var threeCells = twoCells + T.Load(ref now, Costs + cell - 2);
            var twoRows = cost + T.Load(ref back1, Costs + cell);
            var threeRows = twoRows + T.Load(ref back2, Costs + cell);

            var best = T.Load(ref back1, totals + cell - 1) + cost;
            var length = T.Load(ref back1, lengths + cell - 1) + one;

            var other = T.Load(ref back1, totals + cell - 2) + twoCells;
            length = T.IfLess(other, best, T.Load(ref back1, lengths + cell - 2) + one, length);
            best = T.IfLess(other, best, other, best);

            other = T.Load(ref back2, totals + cell - 1) + (twoRows * half);
            length = T.IfLess(other, best, T.Load(ref back2, lengths + cell - 1) + two, length);
            best = T.IfLess(other, best, other, best);

            other = T.Load(ref back1, totals + cell - 3) + (threeCells * steep);
            length = T.IfLess(other, best, T.Load(ref back1, lengths + cell - 3) + one, length);
            best = T.IfLess(other, best, other, best);

            other = T.Load(ref back3, totals + cell - 1) + (threeRows * steepThird);
            T.IfLess(other, best, T.Load(ref back3, lengths + cell - 1) + three, length).Store(ref now, lengths + cell);
            T.IfLess(other, best, other, best).Store(ref now, totals + cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Square(T value) => value * value;
}
