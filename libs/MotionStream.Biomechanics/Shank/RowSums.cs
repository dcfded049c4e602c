using System.Numerics;

namespace MotionStream.Biomechanics.Shank;

/// <summary>The one matrix product that the network needs, forwards and backwards.</summary>
internal static class RowSums
{
    /// <summary>Adds to <paramref name="sums"/> each row of a matrix, times that row's factor.</summary>
    /// <param name="rows">One after another, each as long as <paramref name="sums"/>.</param>
    public static void Add(ReadOnlySpan<float> rows, ReadOnlySpan<float> factors, Span<float> sums)
    {
        var (width, lanes, column) = (sums.Length, Vector<float>.Count, 0);

        // Five vectors of sums stay in registers while all the rows go by; the 200 gates divide into such blocks.
        for (; column + (5 * lanes) <= width; column += 5 * lanes)
        {
            var block = sums.Slice(column, 5 * lanes);
            var (a, b, c, d, e) = (At(block, 0), At(block, 1), At(block, 2), At(block, 3), At(block, 4));
            for (var row = 0; row < factors.Length; row++)
            {
                var factor = new Vector<float>(factors[row]);
                var values = rows.Slice((row * width) + column, 5 * lanes);
                a += factor * At(values, 0);
                b += factor * At(values, 1);
                c += factor * At(values, 2);
                d += factor * At(values, 3);
                e += factor * At(values, 4);
            }

            a.CopyTo(block);
            b.CopyTo(block[lanes..]);
            c.CopyTo(block[(2 * lanes)..]);
            d.CopyTo(block[(3 * lanes)..]);
            e.CopyTo(block[(4 * lanes)..]);
        }

        for (; column < width; column++)
        {
            for (var row = 0; row < factors.Length; row++)
            {
                sums[column] += factors[row] * rows[(row * width) + column];
            }
        }
    }

    private static Vector<float> At(ReadOnlySpan<float> values, int vector) => new(values[(vector * Vector<float>.Count)..]);
}
