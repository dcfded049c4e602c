using MotionStream.Recognition.Training;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Classic;

/// <summary>What a classic model's file holds.</summary>
internal sealed record StoredClassicModel(
    DeviceLayout Layout, double RateHertz, ClassicOptions Options, MotionGate Gate, IReadOnlyList<ClassicPattern> Patterns)
{
    /// <exception cref="InvalidInputException">Its parts do not agree.</exception>
    public void Validate()
    {
        var reduction = new ClassicReduction(new StreamFormat(Layout, RateHertz), Options);
        var longestSeconds = (2.0 * (ClassicModel.MaximumRows + 1) * (1 << reduction.TimeLevels)) / RateHertz;
        Require(Patterns.Count is > 0 and <= TrainingSet.MaximumMovements, "it has no patterns, or too many");
        Require(Patterns.All(pattern => IsSound(pattern, reduction.Columns.Count)), "a pattern does not fit its columns");
        Require(Patterns.DistinctBy(pattern => pattern.Movement).Count() == Patterns.Count, "a movement has two patterns");
        Require(
            Gate.Rest.Count > 0
            && Gate.Rest.All(rest => Layout.IndexOfChannel(rest.Key) >= 0 && float.IsFinite(rest.Value))
            && Gate.Threshold >= 0
            && Gate.LongestSeconds > 0 && Gate.LongestSeconds <= longestSeconds
            && new[] { Gate.QuietSeconds, Gate.LeadInSeconds, Gate.LeadOutSeconds }
                .All(seconds => seconds is >= 0 and <= MotionGate.LongestMarginSeconds),
            "its motion threshold is out of range");
    }

    private static bool IsSound(ClassicPattern? pattern, int columnCount) =>
        pattern is { Kept.Length: > 0, Average: [{ Length: > 0 and <= ClassicModel.MaximumRows }, ..] }
        && pattern.Kept.All(column => column >= 0 && column < columnCount)
        && new[] { pattern.Average, pattern.HalfWidth }.All(matrix =>
            matrix.Length == pattern.Kept.Length
            && matrix.All(column => column?.Length == pattern.RowCount && column.All(float.IsFinite)));

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidInputException(otherwise);
        }
    }
}
