namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>
/// Where cells lie in memory. The run of cells is cut into 16 stripes, one to a lane, so the cell before each one is in the same
/// lane of the vector before. Every load that a step needs is then aligned; side by side, each would straddle two cache lines.
/// </summary>
internal static class Stripes
{
    /// <summary>The lanes of the widest vector, and so the way from a cell's slot to that of the next.</summary>
    public const int Count = 16;

    /// <summary>The slots before the first that a step can reach.</summary>
    public const int Margin = SubsequenceMatcher.SteepestSlope * Count;

    public static int SlotOf(int cell, int slotCount)
    {
        var (stripe, place) = Math.DivRem(cell, slotCount / Count);
        return (place * Count) + stripe;
    }
}
