namespace MotionStream.Recognition.Spotting;

/// <summary>A stretch of the stream that may hold a movement. Rows are counted from the stream's first.</summary>
/// <param name="Motion">The stretch's summed squared distance from rest.</param>
internal readonly record struct Candidate(int Movement, long FirstRow, long LastRow, float Distance, float Motion)
{
    // Movements done back to back share the rows in which one turns into the next.
    private const int SharedPart = 4;

    // The distance at which a match explains nothing.
    private const float Worthless = 0.8f;

    public int Rows => (int)(LastRow - FirstRow + 1);

    /// <summary>How much of the stream's motion it explains, and how well.</summary>
    public float Merit => (Worthless - Distance) * Motion;

    /// <summary>The verifier's opinion, from 0 to 1; null without one.</summary>
    public float? Confidence { get; init; }

    /// <summary>Whether the two have more than a quarter of the shorter in common.</summary>
    public bool Overlaps(Candidate other) => SharedPart * SharedRows(other) > Math.Min(Rows, other.Rows);

    /// <summary>Below zero by the rows that lie between the two.</summary>
    public long SharedRows(Candidate other) => Math.Min(LastRow, other.LastRow) - Math.Max(FirstRow, other.FirstRow) + 1;
}
