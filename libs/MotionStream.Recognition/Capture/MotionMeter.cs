using System.Numerics.Tensors;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Capture;

/// <summary>
/// How fast a device's liveliest sensor is turning, in °/s. It needs no training, since it serves to record the first takes.
/// </summary>
internal sealed class MotionMeter(StreamFormat format)
{
    private const double SmoothingSeconds = 0.05;
    private const double DriftSeconds = 0.25;

    // Without a gyroscope, turning shows as gravity drifting away from its recent mean: by the rate times this time, in g.
    private const double GravitySeconds = 0.3;
    private const float DegreesPerSecondPerG = (float)(180 / Math.PI / GravitySeconds);

    // A wild sample counts for no more than a brisk movement, so that it has died away before it could begin a take.
    private const float LargestTimesThreshold = 5.5f;
    private const float LargestDriftRate = 500;

    private readonly DeviceLayout _layout = format.Layout;
    private readonly bool _hasGyroscope = format.Layout.Sensors.Any(sensor => (sensor.Axes & Axes.Gyroscope) != 0);
    private readonly float[] _gravity = [.. format.Layout.Channels.Select(_ => float.NaN)];
    private readonly float[] _rates = new float[format.Layout.ChannelCount];
    private float _level;

    /// <summary>The speed of any motion, however quickly it goes to and fro.</summary>
    /// <param name="threshold">What the caller compares it with.</param>
    public float NextRate(Frame frame, float threshold)
    {
        for (var channel = 0; channel < _rates.Length; channel++)
        {
            _rates[channel] = RateOf(frame, channel);
        }

        return _level = float.Lerp(_level, Math.Min(Liveliest(), LargestTimesThreshold * threshold), ShareOf(SmoothingSeconds));
    }

    /// <summary>The speed of motion that gets somewhere: each axis is smoothed first, so a tremor cancels itself.</summary>
    public float NextDrift(Frame frame)
    {
        for (var channel = 0; channel < _rates.Length; channel++)
        {
            var rate = Math.Clamp(RateOf(frame, channel), -LargestDriftRate, LargestDriftRate);
            _rates[channel] = float.Lerp(_rates[channel], rate, ShareOf(DriftSeconds));
        }

        return Liveliest();
    }

    private float Liveliest()
    {
        var liveliest = 0f;
        for (var sensor = 0; sensor < _layout.Sensors.Count; sensor++)
        {
            liveliest = Math.Max(liveliest, TensorPrimitives.Norm<float>(_rates.AsSpan(_layout.ChannelsOf(sensor))));
        }

        return liveliest;
    }

    private float RateOf(Frame frame, int channel)
    {
        if (frame.States[channel] == SampleState.Missing)
        {
            return 0;
        }

        var value = frame.Values[channel];
        if (_hasGyroscope)
        {
            return _layout.Channels[channel].Axis?.IsGyroscope() == true ? value : 0;
        }

        _gravity[channel] = float.IsNaN(_gravity[channel])
            ? value
            : float.Lerp(_gravity[channel], value, ShareOf(GravitySeconds));
        return (value - _gravity[channel]) * DegreesPerSecondPerG;
    }

    private float ShareOf(double seconds) => 1f / format.FramesIn(seconds);
}
