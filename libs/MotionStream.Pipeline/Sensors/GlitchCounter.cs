using System.Numerics;
using MotionStream.Signals.Layouts;

namespace MotionStream.Pipeline.Sensors;

/// <summary>Counts each sensor's spikes and clipped frames over a window. It needs to know where the sensors clip.</summary>
internal sealed class GlitchCounter(DeviceLayout layout, SensorRanges ranges)
{
    private const float ClippedShare = 0.999f;

    // No hand moves half of the range in one frame and back in the next.
    private const float SpikeShare = 0.5f;

    private readonly float[] _fullScales =
        [.. layout.Channels.Select(channel => channel.Axis is { } axis ? ranges.FullScale(axis) : float.MaxValue)];
    private readonly float[] _previous = new float[layout.ChannelCount];
    private readonly int[] _clippedFrames = new int[layout.Sensors.Count];

    // The step that each channel took into the previous frame, where it was large enough to begin a spike.
    private readonly float[] _leaps = new float[layout.ChannelCount];
    private bool _anyLeap;
    private uint _spiked;
    private uint _silentBefore = uint.MaxValue;
    private int _frames;

    public void Add(ReadOnlySpan<float> values, uint silent)
    {
        if (_anyLeap || !IsCalm(values))
        {
            Inspect(values, silent);
        }

        values.CopyTo(_previous);
        _silentBefore = silent;
        _frames++;
    }

    /// <summary>Whether the sensor spiked, or was clipped for most of the window.</summary>
    public bool IsErratic(int sensor) => _spiked.HasSensor(sensor) || _clippedFrames[sensor] > _frames / 2;

    public void Clear()
    {
        Array.Clear(_clippedFrames);
        (_spiked, _frames) = (0, 0);
    }

    /// <summary>The usual case, checked a vector at a time: nothing is clipped and nothing has leapt.</summary>
    private bool IsCalm(ReadOnlySpan<float> values)
    {
        var width = Vector<float>.Count;
        var excess = Vector<float>.Zero;
        for (var next = 0; next < values.Length && values.Length >= width; next += width)
        {
            // The last vector overlaps the one before, so that there is no tail.
            var channel = Math.Min(next, values.Length - width);
            var (value, fullScale) = (new Vector<float>(values[channel..]), new Vector<float>(_fullScales, channel));
            excess = Vector.MaxNative(excess, Vector.Abs(value) - (fullScale * ClippedShare));
            excess =
                Vector.MaxNative(excess, Vector.Abs(value - new Vector<float>(_previous, channel)) - (fullScale * SpikeShare));
        }

        return values.Length >= width && excess == Vector<float>.Zero;
    }

    private void Inspect(ReadOnlySpan<float> values, uint silent)
    {
        _anyLeap = false;
        for (var sensor = 0; sensor < _clippedFrames.Length; sensor++)
        {
            // A step to or from nothing is no leap.
            var isComparable = !(silent | _silentBefore).HasSensor(sensor);
            var isClipped = false;
            var channels = layout.ChannelsOf(sensor);
            for (var channel = channels.Start.Value; channel < channels.End.Value; channel++)
            {
                var step = values[channel] - _previous[channel];
                var leap = isComparable && Math.Abs(step) > _fullScales[channel] * SpikeShare ? step : 0;
                _spiked |= leap * _leaps[channel] < 0 ? 1u << sensor : 0;
                _leaps[channel] = leap;
                _anyLeap |= leap != 0;
                isClipped |= Math.Abs(values[channel]) > _fullScales[channel] * ClippedShare;
            }

            _clippedFrames[sensor] += isClipped ? 1 : 0;
        }
    }
}
