using System.Text.Json.Serialization;
using MotionStream.Signals.Layouts;

namespace MotionStream.Biomechanics.Onset;

/// <summary>Decides from the newest samples whether a turn is starting. Rates are in °/s.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "method")]
[JsonDerivedType(typeof(ThresholdRule), "threshold")]
[JsonDerivedType(typeof(HeuristicRule), "heuristic")]
[JsonDerivedType(typeof(LogisticRule), "logistic")]
public abstract record OnsetRule
{
    public const int LongestWindow = 64;

    internal abstract string Method { get; }

    /// <summary>How many samples before the newest it looks at.</summary>
    internal virtual int Window => 0;

    internal virtual Axes NeededAxes => Axes.All;

    internal virtual bool IsValid => true;

    /// <param name="recent">The window and the newest cue, oldest first.</param>
    internal abstract bool Fires(ReadOnlySpan<Cue> recent);
}

/// <summary>
/// Needs no training: the rate leaps out of its recent scatter. A smaller leap is enough when the acceleration leaps too,
/// as it does sooner on a sensor away from the axis.
/// </summary>
internal sealed record SurpriseRule(double TurningRate) : OnsetRule
{
    private const float Alone = 5, Together = 2.25f, Acceleration = 4;

    internal override string Method => "surprise";

    internal override Axes NeededAxes => Axes.Gyroscope;

    internal override bool Fires(ReadOnlySpan<Cue> recent) =>
        recent[^1] is { RateSurprise: > Alone } or { RateSurprise: > Together, AccelerationSurprise: > Acceleration }
        || recent[^1].Rate > TurningRate;
}

/// <summary>The baseline: |ω| is above a threshold.</summary>
internal sealed record ThresholdRule(double MinimumRate) : OnsetRule
{
    internal override string Method => "threshold";

    internal override Axes NeededAxes => Axes.Gyroscope;

    internal override bool IsValid => MinimumRate > 0;

    internal override bool Fires(ReadOnlySpan<Cue> recent) => recent[^1].Rate > MinimumRate;
}

/// <summary>The standard deviation of |a| over the last samples lies between two limits, while |ω| is still low.</summary>
internal sealed record HeuristicRule(int Samples, double MinimumG, double MaximumG, double MaximumRate) : OnsetRule
{
    internal override string Method => "heuristic";

    internal override int Window => Samples - 1;

    internal override bool IsValid => Samples is >= 2 and <= LongestWindow + 1;

    internal static double Deviation(ReadOnlySpan<Cue> recent)
    {
        double sum = 0, sumOfSquares = 0;
        foreach (var cue in recent)
        {
            sum += cue.Acceleration;
            sumOfSquares += (double)cue.Acceleration * cue.Acceleration;
        }

        return Math.Sqrt(Math.Max(0, sumOfSquares - (sum * sum / recent.Length)) / recent.Length);
    }

    internal override bool Fires(ReadOnlySpan<Cue> recent) => Accepts(Deviation(recent), recent[^1].Rate);

    internal bool Accepts(double deviationG, double rate) =>
        deviationG >= MinimumG && deviationG <= MaximumG && rate < MaximumRate;
}

/// <summary>A logistic regression on the newest sample and those before it gives a turn more than some probability.</summary>
/// <param name="Weights">The intercept, and then <see cref="FeaturesPerCue"/> for each sample, oldest first.</param>
internal sealed record LogisticRule(IReadOnlyList<double> Weights, double Probability) : OnsetRule
{
    internal const int FeaturesPerCue = 3;

    internal override string Method => "logistic";

    internal override int Window => (Weights.Count / FeaturesPerCue) - 1;

    internal override bool IsValid =>
        Weights.Count % FeaturesPerCue == 1 && Window is >= 0 and <= LongestWindow && Probability is > 0 and < 1;

    /// <summary>
    /// The evidence against noise grows with the square of a surprise. The accelerometer's soon levels off, because a jolt
    /// is as surprising as a turn: a weighted sum must then ask the gyroscope too.
    /// </summary>
    internal static void WriteFeatures(ReadOnlySpan<Cue> recent, Span<double> features)
    {
        features[0] = 1;
        var next = 1;
        foreach (var cue in recent)
        {
            features[next++] = Levelled(cue.RateSurprise, 6);
            features[next++] = Levelled(cue.AccelerationSurprise, 3);
            features[next++] = MathF.Log(1 + cue.Rate);
        }
    }

    internal override bool Fires(ReadOnlySpan<Cue> recent) => ProbabilityOf(recent) > Probability;

    internal double ProbabilityOf(ReadOnlySpan<Cue> recent)
    {
        Span<double> features = stackalloc double[Weights.Count];
        WriteFeatures(recent, features);
        var logOdds = 0.0;
        for (var index = 0; index < features.Length; index++)
        {
            logOdds += Weights[index] * features[index];
        }

        return 1 / (1 + Math.Exp(-logOdds));
    }

    private static float Levelled(float surprise, float level) => 1 / ((1 / (surprise * surprise)) + (1 / (level * level)));
}
