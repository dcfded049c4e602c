namespace MotionStream.Signals.Wavelets;

/// <summary>The Haar (db1) transform of a whole signal, with symmetric extension, as PyWavelets computes it.</summary>
public static class Haar
{
    /// <summary>
    /// The approximation coefficients. Each level halves the length, rounding up, and raises a constant by √2.
    /// </summary>
    public static float[] Approximate(ReadOnlySpan<float> signal, int levels)
    {
        var coefficients = signal.ToArray();
        var length = coefficients.Length;
        for (var level = 0; level < levels; level++)
        {
            for (var index = 0; index < length; index += 2)
            {
                coefficients[index / 2] = (coefficients[index] + coefficients[Math.Min(index + 1, length - 1)]) / MathF.Sqrt(2);
            }

            length = (length + 1) / 2;
        }

        return coefficients[..length];
    }
}
