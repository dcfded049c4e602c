using System.Text.Json.Serialization;

namespace MotionStream.Recognition.Coaching;

/// <summary>How the teacher performs a movement, on every channel of the model's layout, in °/s and g.</summary>
/// <param name="Seconds">How long it lasts. Its rows are evenly spread over that time.</param>
/// <param name="Mean">By row, then channel.</param>
/// <param name="HalfWidth">The 95% corridor reaches this far to either side of <paramref name="Mean"/>.</param>
/// <param name="TypicalDeviation">How far the teacher's own takes lie from it, which is what a score of 90 stands for.</param>
public sealed record ReferencePattern(double Seconds, float[][] Mean, float[][] HalfWidth, float TypicalDeviation)
{
    /// <summary>Null in a model of version 1.</summary>
    [JsonInclude]
    internal TeacherForm? Form { get; init; }
}
