using System.Numerics.Tensors;

namespace MotionStream.Biomechanics.Gait;

/// <summary>Places in a sampled signal, as fractional indices: the signal is taken to run straight between its samples.</summary>
internal static class Crossings
{
    /// <summary>Where the signal next passes a level; its last sample if it never does.</summary>
    public static double After(this ReadOnlySpan<float> signal, int from, float level) => Find(signal, from, level, 1);

    /// <summary>Where the signal last passed a level; its first sample if it never did.</summary>
    public static double Before(this ReadOnlySpan<float> signal, int from, float level) => Find(signal, from, level, -1);

    /// <summary>Moves a place back to where the signal's slope was zero, but no further than <paramref name="reach"/>.</summary>
    public static double BackToTurn(this ReadOnlySpan<float> signal, double place, double reach)
    {
        var earliest = Math.Max(0, place - reach);
        for (var index = Math.Min((int)place, signal.Length - 2); index >= Math.Max(1, earliest); index--)
        {
            var (before, after) = (signal[index] - signal[index - 1], signal[index + 1] - signal[index]);
            if (before * after <= 0 && before != after)
            {
                return Math.Clamp(index - 0.5 + (before / (before - after)), earliest, place);
            }
        }

        return earliest;
    }

    public static int Highest(this ReadOnlySpan<float> signal, Range range) =>
        range.Start.GetOffset(signal.Length) + TensorPrimitives.IndexOfMax(signal[range]);

    public static int Lowest(this ReadOnlySpan<float> signal, Range range) =>
        range.Start.GetOffset(signal.Length) + TensorPrimitives.IndexOfMin(signal[range]);

    private static double Find(ReadOnlySpan<float> signal, int from, float level, int step)
    {
        var index = from;
        for (; index + step >= 0 && index + step < signal.Length; index += step)
        {
            if (signal[index + step] > level != signal[from] > level)
            {
                return index + (step * (double)(level - signal[index]) / (signal[index + step] - signal[index]));
            }
        }

        return index;
    }
}
