using System.Text.Json.Serialization;

namespace MotionStream.Recognition.Classic;

/// <summary>The reference of one movement.</summary>
/// <param name="Kept">The places in <see cref="ClassicModel.Columns"/> of the columns that pruning left.</param>
/// <param name="Average">By kept column, then row.</param>
/// <param name="HalfWidth">The 95% corridor reaches this far to either side of <paramref name="Average"/>.</param>
/// <param name="Own">Of its distances to its own takes.</param>
/// <param name="Others">Of its distances to the takes of the other movements; null when there are none.</param>
public sealed record ClassicPattern(
    string Movement,
    int Takes,
    int[] Kept,
    float[][] Average,
    float[][] HalfWidth,
    DistanceInterval Own,
    DistanceInterval? Others)
{
    [JsonIgnore]
    public int RowCount => Average[0].Length;

    /// <summary>Other takes come as near as its own, or nearer, so it cannot be told apart.</summary>
    [JsonIgnore]
    public bool Overlaps => Own.High >= Others?.Low;
}
