using MotionStream.Recognition.Features;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition;

/// <summary>The content of the default method's model file.</summary>
internal sealed record AdaptiveModelData(
    DeviceLayout Layout, double RateHertz, Reduction Reduction, CorrelationMap Correlations, TrainedMovement[] Movements)
{
    public const int MaximumTimeLevels = 8;
    public const int MaximumPatternRows = 4096;

    /// <exception cref="InvalidInputException">The parts do not agree.</exception>
    public void Validate()
    {
        var width = new StreamFormat(Layout, RateHertz).Layout.ChannelCount;
        var (timeLevels, _, channels, features, deadZone, mixing) = Reduction;
        Check(timeLevels is >= 0 and <= MaximumTimeLevels, $"timeLevels must be 0 to {MaximumTimeLevels}");
        Check(deadZone is >= 0 and < 1, "deadZone must lie between 0 and 1");
        Check(
            channels.Length == width && channels.All(scaling => scaling is { Scale: > 0, Weight: >= 0 }
                && AreFinite([scaling.Centre, scaling.Scale, scaling.Weight])),
            "every channel needs a centre, a positive scale and a weight");
        Check(
            features.Length > 0 && features.Length <= width
                && features.All(feature => feature is { Length: > 0 } && feature.All(channel => channel >= 0 && channel < width)),
            "its features must name channels of its layout");
        Check(
            mixing is null || (IsTable(mixing, features.Length) && mixing.Length == features.Length),
            "its mixing must have a row and a column for each feature");

        var names = Correlations.Names.Length;
        Check(
            IsTable(Correlations.Values, names) && Correlations.Values.Length == names && Correlations.Kept.Length == names,
            "its correlations must be a square table");
        Check(
            Movements.Length > 0 && Movements.All(movement => movement is not null)
                && Movements.DistinctBy(movement => movement.Name).Count() == Movements.Length,
            "it needs movements with different names");
        foreach (var movement in Movements)
        {
            Validate(movement);
        }
    }

    private static bool AreFinite(float[] values) => Array.TrueForAll(values, float.IsFinite);

    private static bool IsTable(float[][]? rows, int width) =>
        rows is { Length: > 0 and <= MaximumPatternRows } && rows.All(row => row?.Length == width && AreFinite(row));

    private static void Check(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidInputException(otherwise);
        }
    }

    private void Validate(TrainedMovement movement)
    {
        var reference = movement.Reference;
        Check(
            movement.Patterns.Length > 0 && movement.Patterns.All(pattern => IsTable(pattern, Reduction.Features.Length)),
            $"the patterns of '{movement.Name}' must have 1 to {MaximumPatternRows} rows, with a number for each feature");
        Check(
            movement is { Threshold: > 0 and < 1, TakeThreshold: > 0 and < 1 },
            $"the thresholds of '{movement.Name}' must lie between 0 and 1");
        Check(
            IsTable(reference.Mean, Layout.ChannelCount) && IsTable(reference.HalfWidth, Layout.ChannelCount)
                && reference.Mean.Length == reference.HalfWidth.Length && reference is { Seconds: > 0, TypicalDeviation: > 0 }
                && reference.HalfWidth.All(row => row.All(halfWidth => halfWidth > 0)),
            $"the reference of '{movement.Name}' must have a mean and a corridor for each channel");
    }
}
