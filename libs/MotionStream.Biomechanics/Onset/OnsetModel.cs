using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Models;

namespace MotionStream.Biomechanics.Onset;

/// <summary>A rule for the start of a turn, with what it was fitted on.</summary>
/// <param name="TurningRate">In °/s. Above it a turn is under way, and nothing fires until the head is calm again.</param>
/// <param name="RateHertz">Of the recordings that it was fitted to; null when it was not fitted.</param>
public sealed record OnsetModel(OnsetRule Rule, double TurningRate, double? RateHertz)
{
    public const string FileFormat = "motionstream-onset";

    private const double UsualTurningRate = 20;
    private const double RateTolerance = 0.1;

    private static readonly ModelFile File = new(FileFormat, 1);

    public static OnsetModel Untrained { get; } = new(new SurpriseRule(UsualTurningRate), UsualTurningRate, null);

    /// <summary>The baseline with a threshold that is given rather than fitted.</summary>
    public static OnsetModel Threshold(double degreesPerSecond) =>
        new(new ThresholdRule(degreesPerSecond), Math.Max(degreesPerSecond, UsualTurningRate), null);

    /// <exception cref="InvalidInputException">The file is missing, damaged, or of another kind.</exception>
    public static OnsetModel Load(string path)
    {
        try
        {
            return File.Load<OnsetModel>(path, model => model.Validate());
        }
        catch (NotSupportedException error)
        {
            throw new InvalidInputException($"{path}: the model is damaged: its rule does not begin with a method", error);
        }
    }

    public void Save(string path) => File.Save(path, this);

    /// <summary>A window is counted in samples, so it means the same only at about the same rate.</summary>
    internal bool Suits(double rateHertz) => AreAlike(RateHertz ?? rateHertz, rateHertz);

    internal static bool AreAlike(double firstHertz, double secondHertz) =>
        Math.Abs((secondHertz / firstHertz) - 1) <= RateTolerance;

    private void Validate()
    {
        if (!Rule.IsValid || TurningRate <= 0 || RateHertz is < StreamFormat.MinimumRateHertz or > StreamFormat.MaximumRateHertz)
        {
            throw new InvalidInputException("a number in it is out of range");
        }
    }
}
