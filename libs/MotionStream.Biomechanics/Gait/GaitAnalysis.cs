using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Wavelets;

namespace MotionStream.Biomechanics.Gait;

/// <summary>Which foot a sensor is on.</summary>
public enum Side
{
    Left,
    Right,
}

/// <summary>The settings of the gait analyser. Without sensors' names it finds the feet by theirs.</summary>
public sealed record GaitAnalysis : IAnalyserFactory
{
    // The moments lie on edges that last some 20 ms; the ringing after an impact is quicker.
    private const double KeptHertz = 28;

    public string Name => "gait";

    /// <summary>The sensor on the left foot.</summary>
    public string? Left { get; init; }

    /// <summary>The sensor on the right foot.</summary>
    public string? Right { get; init; }

    public bool IgnoresGyroscope { get; init; }

    /// <summary>Takes a signal and its rate. The comparison of filters puts others in its place.</summary>
    internal Action<Span<float>, double> Denoise { get; init; } =
        (signal, rateHertz) => WaveletDenoiser.DropDetails(signal, WaveletDenoiser.LevelsAbove(KeptHertz, rateHertz));

    public IAnalyser Create(StreamFormat format) => new GaitAnalyser(this, format);

    /// <summary>One or two sensors, as indices into the layout.</summary>
    /// <exception cref="InvalidInputException">
    /// There is no accelerometer, or it is not clear which sensors are on the feet.
    /// </exception>
    public IReadOnlyList<(int Sensor, Side? Side)> FeetOf(DeviceLayout layout)
    {
        if (Left is not null && Left == Right)
        {
            throw new InvalidInputException($"sensor '{Left}' cannot be on both feet");
        }

        string[] named = [.. new[] { Left, Right }.OfType<string>()];
        var suited = layout.Choose(named, Axes.Accelerometer);
        if (named.Length > 0)
        {
            return [.. suited.Select(index => (index, (Side?)(layout.Sensors[index].Name == Left ? Side.Left : Side.Right)))];
        }

        var feet = Array.FindAll(suited, index => layout.IsCalled(index, "foot")) is { Length: > 0 } called ? called : suited;
        return feet.Length <= 2
            ? [.. feet.Select(index => (index, SideOf(layout.Sensors[index].Name)))]
            : throw new InvalidInputException(
                $"any of {feet.Length} sensors could be on a foot: name the left and the right one");
    }

    private static Side? SideOf(string sensor) =>
        sensor.ToLowerInvariant() switch
        {
            var name when name.Contains("left") || name.Split('_', '-', ' ').Any(word => word is "l" or "lf") => Side.Left,
            var name when name.Contains("right") || name.Split('_', '-', ' ').Any(word => word is "r" or "rf") => Side.Right,
            _ => null,
        };
}
