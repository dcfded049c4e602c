namespace MotionStream.Recognition.Matching;

/// <summary>A stretch of the stream that lies within a movement's threshold. Rows are counted from the stream's first.</summary>
/// <param name="Merit">
/// How much of the stream's motion it explains, and how well. Among overlapping candidates the most wins.
/// </param>
internal readonly record struct Candidate(int Movement, long FirstRow, long LastRow, float Distance, float Merit)
{
    // Movements done back to back share the rows in which one turns into the next.
    private const int SharedPart = 4;

    public int Rows => (int)(LastRow - FirstRow + 1);

    /// <summary>Whether the two have more than a quarter of the shorter in common.</summary>
    public bool Overlaps(Candidate other) =>
        SharedPart * (Math.Min(LastRow, other.LastRow) - Math.Max(FirstRow, other.FirstRow) + 1) > Math.Min(Rows, other.Rows);
}
