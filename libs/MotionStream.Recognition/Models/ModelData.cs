using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Fitting;
using MotionStream.Recognition.Verification;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Models;

/// <summary>The content of the default method's model file, version 2.</summary>
/// <param name="Side">The hand that it was taught on.</param>
/// <param name="Verifier">Null for a model that spots by distance alone.</param>
/// <param name="Rest">Null when it is not known how the sensors lay at rest.</param>
internal sealed record ModelData(
    DeviceLayout Layout,
    double RateHertz,
    HandSide Side,
    FeaturePlan Plan,
    CorrelationMap Correlations,
    Movement[] Movements,
    VerifierData? Verifier,
    TaughtRest? Rest)
{
    public const int MaximumTimeLevels = 8;
    public const int MaximumPatternRows = 4096;

    /// <summary>Rows hold the joints when the plan scales more channels than the device has.</summary>
    public RowLayout RowLayout() => new(Layout, withFlexion: Plan.Channels.Length > Layout.ChannelCount);

    public double RowsPerSecond() => RateHertz / Plan.Wavelet.HopFrames();

    public Descriptor Descriptor() => new(RowLayout(), Plan.Channels, RowsPerSecond());

    /// <exception cref="InvalidInputException">The parts do not agree.</exception>
    public void Validate()
    {
        _ = new StreamFormat(Layout, RateHertz);
        var width = RowLayout().Width;
        var ((windowLevels, hopLevels), _, channels, features, deadZone, mixing) = Plan;
        Check(
            hopLevels >= 0 && hopLevels <= windowLevels && windowLevels <= MaximumTimeLevels,
            $"its wavelet must have 0 to {MaximumTimeLevels} levels, and a hop no longer than its window");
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
            Validate(movement, width);
        }

        Check(
            Verifier?.IsSound(Descriptor().Length, Movements.Length) != false,
            "its verifier must have whole trees, and for each movement a cut-off and a limit between 0 and 1");
        Check(Rest?.IsSound(RowLayout()) != false, "its resting postures must fit its sensors");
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

    private void Validate(Movement movement, int width)
    {
        var reference = movement.Reference;
        Check(
            movement.Patterns.Length > 0 && movement.Patterns.Concat(movement.Cycles).All(pattern => IsTable(pattern, Plan.Features.Length)),
            $"the patterns of '{movement.Name}' must have 1 to {MaximumPatternRows} rows, with a number for each feature");
        Check(
            movement is { Threshold: > 0 and < 1, TakeThreshold: > 0 and < 1 },
            $"the thresholds of '{movement.Name}' must lie between 0 and 1");
        Check(
            IsTable(reference.Mean, width) && IsTable(reference.HalfWidth, width)
                && reference.Mean.Length == reference.HalfWidth.Length && reference is { Seconds: > 0, TypicalDeviation: > 0 }
                && reference.HalfWidth.All(row => row.All(halfWidth => halfWidth > 0)),
            $"the reference of '{movement.Name}' must have a mean and a corridor for each channel");
        Check(
            reference.Form?.IsSound(new TrackLayout(RowLayout(), Plan.Channels, reference.Mean.Length, RowsPerSecond())) != false,
            $"the reference of '{movement.Name}' must have a course and a variation for each part");
    }
}
