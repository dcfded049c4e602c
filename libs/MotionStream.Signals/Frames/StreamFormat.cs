using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Frames;

/// <summary>What stays the same from one frame of a stream to the next.</summary>
public sealed record StreamFormat
{
    public const double MinimumRateHertz = 20;
    public const double MaximumRateHertz = 1600;

    /// <summary>
    /// Frames follow one another at the nominal rate, and lost ones are present with every sample missing. A step in time
    /// longer than this is a break instead: nothing fills it, and analysis starts afresh after it.
    /// </summary>
    public const double BreakSeconds = 1;

    /// <exception cref="InvalidInputException">The rate is outside the supported range.</exception>
    public StreamFormat(DeviceLayout layout, double rateHertz)
    {
        if (rateHertz is not (>= MinimumRateHertz and <= MaximumRateHertz))
        {
            throw new InvalidInputException(
                $"the rate must be {MinimumRateHertz} to {MaximumRateHertz} Hz, not {rateHertz:0.###}");
        }

        Layout = layout;
        RateHertz = rateHertz;
    }

    /// <summary>The 16-sensor glove at 212 Hz.</summary>
    public static StreamFormat Glove { get; } = new(DeviceLayout.Glove, 212) { Ranges = SensorRanges.Glove };

    public DeviceLayout Layout { get; }

    public double RateHertz { get; }

    /// <summary>Where the sensors clip, when that is known.</summary>
    public SensorRanges? Ranges { get; init; }

    /// <summary>
    /// The values are only proportional to °/s and g, because their source did not state its scale. Recognition does not
    /// mind; an analyser that needs true units must check.
    /// </summary>
    public bool UnitsAssumed { get; init; }

    /// <summary>Whether this step in time from one frame to the next, forwards or back, is a break.</summary>
    public static bool IsBreak(double stepSeconds) => stepSeconds is > BreakSeconds or < 0;

    /// <summary>The number of frames, at least one, that last about this long.</summary>
    public int FramesIn(double seconds) => Math.Max(1, (int)Math.Round(seconds * RateHertz));
}
