using System.Numerics;
using MathNet.Numerics.Distributions;

namespace MotionStream.Simulation;

/// <summary>
/// Seeded random numbers (SplitMix64). Unlike <see cref="Random"/>, neighbouring seeds give unrelated sequences, and a
/// normal draw is cheap enough for every sample of every frame.
/// </summary>
internal sealed class Chance
{
    private const int QuantileBits = 13;
    private const int QuantileCount = 1 << QuantileBits;

    private static readonly float[] NormalQuantiles =
        [.. Enumerable.Range(0, QuantileCount).Select(rank => (float)Normal.InvCDF(0, 1, (rank + 0.5) / QuantileCount))];

    private ulong _state;

    public Chance(params ReadOnlySpan<int> seeds)
    {
        foreach (var seed in seeds)
        {
            _state = NextBits() ^ (uint)seed;
        }
    }

    public float Between(double minimum, double maximum) =>
        (float)(minimum + ((maximum - minimum) * (NextBits() >> 11) / (1UL << 53)));

    public bool Happens(double probability) => probability > 0 && Between(0, 1) <= probability;

    /// <summary>A whole number from 0 up to, but not including, the limit.</summary>
    public int Below(int limit) => Math.Min(limit - 1, (int)Between(0, limit));

    /// <summary>Normally distributed about zero, within 3.9 deviations.</summary>
    public float Spread(float deviation) => deviation * NormalQuantiles[NextBits() >> (64 - QuantileBits)];

    public Vector3 SpreadOnEachAxis(float deviation) => new(Spread(deviation), Spread(deviation), Spread(deviation));

    /// <summary>Log-normally distributed about one.</summary>
    public float Factor(float deviation) => MathF.Exp(Spread(deviation));

    public IEnumerable<T> Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => NextBits())];

    private ulong NextBits()
    {
        var bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
