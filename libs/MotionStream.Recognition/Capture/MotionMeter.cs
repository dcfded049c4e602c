using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Capture;

/// <summary>
/// How fast a device's liveliest sensor is turning, in °/s. It needs no training, since it serves to record the first takes.
/// </summary>
internal sealed class MotionMeter(StreamFormat format)
{
    private const double SmoothingSeconds = 0.05;

    // Without a gyroscope, turning shows as gravity drifting away from its recent mean: by the rate times this time, in g.
    private const double GravitySeconds = 0.3;
    private const float DegreesPerSecondPerG = (float)(180 / Math.PI / GravitySeconds);

    // A wild sample counts for no more than a brisk movement, so that it has died away before it could begin a take.
    private const float LargestRate = 100;

    private readonly DeviceLayout _layout = format.Layout;
    private readonly bool _hasGyroscope = format.Layout.Sensors.Any(sensor => (sensor.Axes & Axes.Gyroscope) != 0);
    private readonly float[] _gravity = [.. format.Layout.Channels.Select(_ => float.NaN)];
    private float _level;

    public float Next(Frame frame)
    {
        var liveliest = 0f;
        for (var sensor = 0; sensor < _layout.Sensors.Count; sensor++)
        {
            var (first, count) = _layout.ChannelsOf(sensor).GetOffsetAndLength(_layout.ChannelCount);
            var sum = 0f;
            for (var channel = first; channel < first + count; channel++)
            {
                var rate = frame.States[channel] == SampleState.Missing ? 0 : RateOf(channel, frame.Values[channel]);
                sum += rate * rate;
            }

            liveliest = Math.Max(liveliest, sum);
        }

        return _level = float.Lerp(_level, Math.Min(MathF.Sqrt(liveliest), LargestRate), ShareOf(SmoothingSeconds));
    }

    private float RateOf(int channel, float value)
    {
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
