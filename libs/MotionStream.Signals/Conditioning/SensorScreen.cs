using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Conditioning;

/// <summary>
/// Finds sensors whose numbers are not measurements: a loose wire reads all zeros or all ones, a broken chip sits at the
/// end of its range, and a hung one repeats its last sample.
/// </summary>
internal sealed class SensorScreen
{
    private const double FrozenSeconds = 0.1;
    private const int MinimumFrozenFrames = 6;

    // A still accelerometer with a coarse scale truly repeats itself; with a gyroscope's noise beside it, it does not.
    private const int MinimumAxes = 4;

    private readonly Range[] _channelsOfSensor;
    private readonly float[] _unitsPerCount;
    private readonly bool[] _isGyroscope;
    private readonly float[] _previous;
    private readonly int[] _repeats;
    private readonly int _frozenFrames;

    public SensorScreen(StreamFormat format)
    {
        var layout = format.Layout;
        _channelsOfSensor = [.. Enumerable.Range(0, layout.Sensors.Count).Select(layout.ChannelsOf)];
        _unitsPerCount = (format.Ranges ?? SensorRanges.Glove).UnitsPerCount(layout);
        _isGyroscope = [.. layout.Channels.Select(channel => channel.Axis?.IsGyroscope() == true)];
        _previous = new float[layout.ChannelCount];
        _repeats = new int[layout.Sensors.Count];
        _frozenFrames = Math.Max(MinimumFrozenFrames, format.FramesIn(FrozenSeconds));
    }

    /// <summary>Marks the samples of faulty sensors missing.</summary>
    /// <returns>The sensors that gave nothing usable in this frame, one bit each.</returns>
    public uint Apply(ReadOnlySpan<float> values, Span<SampleState> states)
    {
        var isComplete = !states.Contains(SampleState.Missing);
        var silent = 0u;
        for (var sensor = 0; sensor < _channelsOfSensor.Length; sensor++)
        {
            var channels = _channelsOfSensor[sensor];
            var isAbsent = !isComplete && !states[channels].ContainsAnyExcept(SampleState.Missing);
            if (isAbsent || IsFaulty(sensor, values[channels], channels))
            {
                states[channels].Fill(SampleState.Missing);
                silent |= 1u << sensor;
            }

            if (!isComplete && !isAbsent)
            {
                values[channels].CopyTo(_previous.AsSpan(channels));
            }
        }

        if (isComplete)
        {
            values.CopyTo(_previous);
        }

        return silent;
    }

    private bool IsFaulty(int sensor, ReadOnlySpan<float> values, Range channels)
    {
        if (values.Length < MinimumAxes)
        {
            return false;
        }

        var repeats = values[0] == _previous[channels.Start] && values.SequenceEqual(_previous.AsSpan(channels));
        _repeats[sensor] = repeats ? Math.Min(_repeats[sensor] + 1, _frozenFrames) : 0;
        return IsStuck(values, _unitsPerCount.AsSpan(channels))
            || (_repeats[sensor] == _frozenFrames && !IsIdealRest(values, _isGyroscope.AsSpan(channels)));
    }

    private static bool IsStuck(ReadOnlySpan<float> values, ReadOnlySpan<float> unitsPerCount)
    {
        for (var axis = 0; axis < values.Length; axis++)
        {
            var count = unitsPerCount[axis];
            var value = values[axis];
            if (value != 0 && value != -count && value != short.MaxValue * count && value != short.MinValue * count)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Computed data has no noise, so its rest repeats too; unlike a hung sensor, it shows no rotation at all.</summary>
    private static bool IsIdealRest(ReadOnlySpan<float> values, ReadOnlySpan<bool> isGyroscope)
    {
        for (var axis = 0; axis < values.Length; axis++)
        {
            if (isGyroscope[axis] && values[axis] != 0)
            {
                return false;
            }
        }

        return true;
    }
}
