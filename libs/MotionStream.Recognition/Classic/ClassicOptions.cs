namespace MotionStream.Recognition.Classic;

/// <summary>The variants of the classic method. The defaults are the published best.</summary>
public sealed record ClassicOptions
{
    public bool Wavelet { get; init; } = true;

    /// <summary>Brings each column of each take to ±1.</summary>
    public bool Normalise { get; init; } = true;

    public bool Prune { get; init; } = true;

    public Averaging Averaging { get; init; }
}

/// <summary>How the takes of a movement become its pattern, point by point.</summary>
public enum Averaging
{
    Mean,

    /// <summary>A take counts for less the farther it lies from the plain mean.</summary>
    Weighted,

    Median,

    /// <summary>It suits only positive values, so other columns are raised first and lowered again afterwards.</summary>
    Geometric,
}
