namespace MotionStream.Recognition.Training;

/// <summary>How a movement, or a whole model, is likely to fare.</summary>
public enum Verdict
{
    /// <summary>There were too few takes, or too little other motion, to tell.</summary>
    Unknown,

    /// <summary>It will often be missed, or reported when it was not made.</summary>
    Doubtful,
    Clear,
}

/// <summary>
/// What to expect of a model, or of one of its movements, as measured on takes and motion that it did not learn from.
/// </summary>
/// <param name="Recall">The share of takes that were found; null when there is only one take, which cannot be left out.</param>
/// <param name="FalseAlarmsPerMinute">In the other motion that was given; null when that was too little to tell.</param>
public sealed record Expectation(Verdict Verdict, double? Recall, double? FalseAlarmsPerMinute)
{
    internal static Expectation Unknown { get; } = new(Verdict.Unknown, null, null);
}
