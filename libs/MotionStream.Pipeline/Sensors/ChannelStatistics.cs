using System.Numerics;
using MotionStream.Protocol;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Pipeline.Sensors;

/// <summary>Sums of each channel over a short window, from which a sensor's bias, noise, clipping and spikes are read.</summary>
internal sealed class ChannelStatistics
{
    private const float ClippedShare = 0.999f;

    // No hand moves half of the range in one frame and back in the next.
    private const float SpikeShare = 0.5f;

    private readonly DeviceLayout _layout;
    private readonly float[] _fullScales;
    private readonly float[] _sums;
    private readonly float[] _squares;
    private readonly float[] _clipped;
    private readonly float[] _spikes;
    private float[] _newest;
    private float[] _previous;
    private float[] _earliest;
    private int _frames;
    private uint _incomplete;

    // The sensors that were silent in each of the last two frames; a step to or from nothing is no spike.
    private uint _silentBefore = uint.MaxValue;
    private uint _silentEarlier = uint.MaxValue;
    private uint _unjudged;

    public ChannelStatistics(StreamFormat format)
    {
        _layout = format.Layout;

        // Padded to whole vectors, so that the loop has no tail.
        var length = (_layout.ChannelCount + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        (_sums, _squares, _clipped, _spikes) = (new float[length], new float[length], new float[length], new float[length]);
        (_newest, _previous, _earliest) = (new float[length], new float[length], new float[length]);
        _fullScales = [.. Enumerable.Range(0, length).Select(channel =>
            _layout.Channels.ElementAtOrDefault(channel)?.Axis is { } axis && format.Ranges is { } ranges && !format.UnitsAssumed
                ? ranges.FullScale(axis)
                : float.MaxValue)];
    }

    public void Add(Frame frame, uint silent)
    {
        if (silent == SensorSets.All(_layout.Sensors.Count))
        {
            return;
        }

        (_earliest, _previous, _newest) = (_previous, _newest, _earliest);
        frame.Values.CopyTo(_newest);
        _incomplete |= silent;
        _unjudged |= silent | _silentBefore | _silentEarlier;
        (_silentEarlier, _silentBefore) = (_silentBefore, silent);
        _frames++;
        for (var channel = 0; channel < _sums.Length; channel += Vector<float>.Count)
        {
            var value = new Vector<float>(_newest, channel);
            var middle = new Vector<float>(_previous, channel);
            var fullScale = new Vector<float>(_fullScales, channel);
            var (rise, fall) = (middle - new Vector<float>(_earliest, channel), middle - value);
            var peak = Vector.MaxNative(Vector.MinNative(rise, fall), -Vector.MaxNative(rise, fall));

            Accumulate(_sums, channel, value);
            Accumulate(_squares, channel, value * value);
            Accumulate(_clipped, channel, OneWhere(Vector.GreaterThan(Vector.Abs(value), fullScale * ClippedShare)));
            Accumulate(_spikes, channel, OneWhere(Vector.GreaterThan(peak, fullScale * SpikeShare)));
        }
    }

    /// <summary>Whether one of the sensor's axes spiked, or was clipped for most of the window.</summary>
    public bool IsErratic(int sensor)
    {
        var channels = _layout.ChannelsOf(sensor);
        var isErratic = false;
        for (var channel = channels.Start.Value; channel < channels.End.Value; channel++)
        {
            isErratic |= _spikes[channel] > 0 || _clipped[channel] > _frames / 2f;
        }

        return isErratic && !_unjudged.HasSensor(sensor);
    }

    /// <summary>The length of the mean rotation, and the deviation of one axis about it; NaN without a whole gyroscope record.</summary>
    public (float Mean, float Deviation) GyroscopeOf(int sensor)
    {
        // A gyroscope's axes come first among its sensor's channels.
        var axisCount = BitOperations.PopCount((uint)(_layout.Sensors[sensor].Axes & Axes.Gyroscope));
        if (axisCount == 0 || _frames < 2 || _incomplete.HasSensor(sensor))
        {
            return (float.NaN, float.NaN);
        }

        var first = _layout.ChannelsOf(sensor).Start.Value;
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
        Array.Clear(_clipped);
        Array.Clear(_spikes);
        (_frames, _incomplete, _unjudged) = (0, 0, 0);
    }

    private static void Accumulate(float[] totals, int channel, Vector<float> amounts) =>
        (new Vector<float>(totals, channel) + amounts).CopyTo(totals, channel);

    private static Vector<float> OneWhere(Vector<int> mask) => Vector.AsVectorSingle(mask) & Vector<float>.One;
}
