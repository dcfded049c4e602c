namespace MotionStream.Recordings;

/// <summary>How a file was understood, in words for people.</summary>
/// <param name="Kind">The format, with its compression and dialect.</param>
/// <param name="Timing">Where the times of frames come from.</param>
/// <param name="GyroscopeUnit">The file's unit and how that is known; null without a gyroscope.</param>
public sealed record FileDescription(string Kind, string Timing, string? GyroscopeUnit, string? AccelerometerUnit)
{
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];
}
