using System.Numerics;
using System.Numerics.Tensors;
using MotionStream.Signals.Layouts;

namespace MotionStream.Pipeline.Sensors;

/// <summary>The mean and spread of each gyroscope over a window, which are its bias and noise if it was still.</summary>
internal sealed class GyroscopeStatistics(DeviceLayout layout)
{
    private readonly float[] _sums = new float[layout.ChannelCount];
    private readonly float[] _squares = new float[layout.ChannelCount];
    private uint _incomplete;
    private int _frames;

    public void Add(ReadOnlySpan<float> values, uint silent)
    {
        TensorPrimitives.Add(_sums, values, _sums);
        TensorPrimitives.MultiplyAdd(values, values, _squares, _squares);
        _incomplete |= silent;
        _frames++;
    }

    /// <summary>The length of the mean rotation, and the deviation of one axis about it; NaN without a whole record.</summary>
    public (float Mean, float Deviation) Of(int sensor)
    {
        var axisCount = BitOperations.PopCount((uint)(layout.Sensors[sensor].Axes & Axes.Gyroscope));
        if (axisCount == 0 || _frames < 2 || _incomplete.HasSensor(sensor))
        {
            return (float.NaN, float.NaN);
        }

        // A gyroscope's axes come first among its sensor's channels.
        var first = layout.ChannelsOf(sensor).Start.Value;
        var (meanSquared, variance) = (0f, 0f);
        for (var channel = first; channel < first + axisCount; channel++)
        {
            var mean = _sums[channel] / _frames;
            meanSquared += mean * mean;
            variance += (_squares[channel] - (mean * _sums[channel])) / (_frames - 1);
        }

        return (MathF.Sqrt(meanSquared), MathF.Sqrt(Math.Max(0, variance) / axisCount));
    }

    public void Clear()
    {
        Array.Clear(_sums);
        Array.Clear(_squares);
        (_frames, _incomplete) = (0, 0);
    }
}
