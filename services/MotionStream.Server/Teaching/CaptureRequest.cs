using System.Text.Json.Serialization;
using MotionStream.Recognition.Capture;
using MotionStream.Recognition.Training;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Teaching;

internal enum CaptureTrigger
{
    Motion,
    Countdown,
    Hold,
}

/// <summary>A run of takes to record from one glove.</summary>
/// <param name="Label">The movement's name; null for negative examples.</param>
/// <param name="Seconds">The length of a take that follows a countdown, or for which a posture is held.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record CaptureRequest(
    [property: JsonRequired] string? Label,
    CaptureTrigger Trigger = CaptureTrigger.Motion,
    int Takes = 1,
    double Seconds = 3,
    double CountdownSeconds = 3)
{
    public const double LongestTakeSeconds = 20;

    private const int MostTakes = 50;

    /// <exception cref="InvalidInputException">A value is outside its limits.</exception>
    public CaptureRequest Checked()
    {
        if (Takes is < 1 or > MostTakes || Seconds is < 0.5 or > LongestTakeSeconds || CountdownSeconds is < 0 or > 30)
        {
            throw new InvalidInputException(
                $"takes must be from 1 to {MostTakes}, seconds from 0.5 to {LongestTakeSeconds}, countdownSeconds from 0 to 30");
        }

        var label = UserText.Line(Label, "a movement's name", TrainingSet.MaximumNameLength);
        return label is null && Label is not null
            ? throw new InvalidInputException("a movement's name cannot be blank")
            : this with { Label = label };
    }

    public ITakeCutter CreateCutter(StreamFormat format) => Trigger switch
    {
        CaptureTrigger.Motion => new MotionCutter(format, LongestTakeSeconds),
        CaptureTrigger.Hold => new HoldCutter(format, CountdownSeconds, Seconds),
        _ => new CountdownCutter(CountdownSeconds, Seconds),
    };
}
