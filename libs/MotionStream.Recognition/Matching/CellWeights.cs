using MotionStream.Recognition.Matching.Kernels;

namespace MotionStream.Recognition.Matching;

/// <summary>
/// What makes distances compare between patterns, and whichever features are present: with these weights a pattern lies at 0
/// from itself and at 1 from rest.
/// </summary>
internal sealed class CellWeights(PatternBank bank)
{
    // Without a floor, noise would be as unlike a pattern's quiet rows as any motion is. It is a share of the mean energy.
    private const float EnergyFloor = 1f;

    // A pattern whose moving sensors are all dead has next to no energy left to divide by.
    private const float LeastEnergy = 1e-6f;

    // Twice or half the pattern's motion adds half of this to a distance.
    private const float SizeWeight = 0.1f;

    private readonly float[] _rest = new float[bank.Cells.Width];

    /// <summary>Each cell's squared distance from rest. A gate's is infinite, and so is its cost.</summary>
    public float[] SquaredNorms { get; } = [.. Enumerable.Repeat(float.PositiveInfinity, bank.Cells.PaddedCount)];

    /// <summary>Each cell's squared distance from rest, plus the floor.</summary>
    public float[] Energies { get; } = new float[bank.Cells.PaddedCount];

    /// <summary><see cref="Energies"/> over the pattern's squared distance from rest.</summary>
    public float[] Factors { get; } = [.. Enumerable.Repeat(1f, bank.Cells.PaddedCount)];

    /// <summary>The share of the pattern's <see cref="Energies"/> up to and including each cell.</summary>
    public float[] Progress { get; } = new float[bank.Cells.PaddedCount];

    /// <summary>Each pattern's squared distance from rest.</summary>
    public float[] Totals { get; } = new float[bank.PatternCount];

    /// <summary>How much of a pattern's energy lies in the features that are present.</summary>
    public float PresentShare(int pattern) => Totals[pattern] / bank.CompleteWeights.Totals[pattern];

    /// <summary>
    /// What to add to a distance when the stretch that matched holds more or less motion than the pattern. Speed does not change
    /// that amount, since a feature's square grows about as its channel does, and so sums to the angle that was turned.
    /// </summary>
    public float SizePenalty(int pattern, float energy)
    {
        var ratio = (energy + LeastEnergy) / Totals[pattern];
        return SizeWeight * PresentShare(pattern) * (ratio + (1 / ratio) - 2);
    }

    public void Update(ReadOnlySpan<int> presentFeatures)
    {
        Kernel.Best.SquaredDistances(_rest, presentFeatures, bank.Cells, Energies);
        for (var pattern = 0; pattern < bank.PatternCount; pattern++)
        {
            Totals[pattern] = UpdatePattern(bank.CellsOf(pattern));
        }

        // Only gates have no floor, and no cost may be 0 / 0.
        Energies.AsSpan().Replace(0, 1);
    }

    private float UpdatePattern(ReadOnlySpan<int> cells)
    {
        var total = LeastEnergy;
        foreach (var cell in cells)
        {
            total += Energies[cell];
        }

        var floor = EnergyFloor * total / cells.Length;
        var passed = 0f;
        foreach (var cell in cells)
        {
            SquaredNorms[cell] = Energies[cell];
            Energies[cell] += floor;
            Factors[cell] = Energies[cell] / total;
            passed += Factors[cell];
            Progress[cell] = passed / (1 + EnergyFloor);
        }

        return total;
    }
}
