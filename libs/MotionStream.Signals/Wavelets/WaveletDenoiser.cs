using System.Buffers;

namespace MotionStream.Signals.Wavelets;

/// <summary>
/// Rebuilds a signal without its finest Daubechies (db4) details. The transform is the undecimated one, so an edge comes out
/// the same wherever it falls among the samples, and is not moved in time.
/// </summary>
public static class WaveletDenoiser
{
    /// <summary>
    /// Analysis followed by synthesis of one level is a convolution with the autocorrelation of the scaling filter. That is
    /// 1/2 at the centre, zero at other even distances, and this at distances 1, 3, 5 and 7.
    /// </summary>
    private static ReadOnlySpan<float> OddTaps => [1225f / 4096, -245f / 4096, 49f / 4096, -5f / 4096];

    /// <summary>How many of the finest levels to drop, so that the band kept ends nearest to a frequency.</summary>
    public static int LevelsAbove(double hertz, double rateHertz) =>
        Math.Max(0, (int)Math.Round(Math.Log2(rateHertz / 2 / hertz)));

    /// <summary>Works in place. Beyond its ends the signal is taken to stay level.</summary>
    public static void DropDetails(Span<float> signal, int levels)
    {
        var finer = ArrayPool<float>.Shared.Rent(signal.Length);
        for (var spacing = 1; spacing < 1 << levels; spacing *= 2)
        {
            signal.CopyTo(finer);
            for (var index = 0; index < signal.Length; index++)
            {
                var sum = finer[index] / 2;
                for (var tap = 0; tap < OddTaps.Length; tap++)
                {
                    var distance = ((2 * tap) + 1) * spacing;
                    var (before, after) = (Math.Max(index - distance, 0), Math.Min(index + distance, signal.Length - 1));
                    sum += OddTaps[tap] * (finer[before] + finer[after]);
                }

                signal[index] = sum;
            }
        }

        ArrayPool<float>.Shared.Return(finer);
    }
}
