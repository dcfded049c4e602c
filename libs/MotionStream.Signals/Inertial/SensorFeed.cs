using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Inertial;

/// <summary>
/// Takes one sensor's samples out of frames, with a straight line across gaps, so that filters see an even stream. A
/// gyroscope or accelerometer that lacks an axis counts as absent.
/// </summary>
public sealed class SensorFeed
{
    private readonly int _gyroscope;
    private readonly int _accelerometer;
    private readonly InertialSample[] _samples;
    private InertialSample? _last;
    private int _framesMissed;

    /// <param name="longestGapSeconds">After a longer gap the stream starts afresh.</param>
    public SensorFeed(StreamFormat format, int sensorIndex, double longestGapSeconds)
    {
        var sensor = format.Layout.Sensors[sensorIndex];
        Name = sensor.Name;
        _gyroscope = sensor.Axes.HasFlag(Axes.Gyroscope) ? format.Layout.IndexOfChannel(sensorIndex, Axis.Gx) : -1;
        _accelerometer = sensor.Axes.HasFlag(Axes.Accelerometer) ? format.Layout.IndexOfChannel(sensorIndex, Axis.Ax) : -1;
        _samples = new InertialSample[format.FramesIn(longestGapSeconds) + 1];
    }

    public string Name { get; }

    public bool HasGyroscope => _gyroscope >= 0;

    /// <summary>The samples that this frame completes, valid until the next call: none in a gap, several at its end.</summary>
    public ReadOnlySpan<InertialSample> Take(Frame frame)
    {
        if (Has(frame, SampleState.Missing))
        {
            _last = ++_framesMissed < _samples.Length ? _last : null;
            return [];
        }

        var sample = new InertialSample(frame.TimeSeconds, Read(frame, _gyroscope), Read(frame, _accelerometer))
        {
            IsInterpolated = Has(frame, SampleState.Interpolated),
            StartsAfresh = _last is null,
        };
        var count = 0;
        while (_last is { } last && count < _framesMissed)
        {
            _samples[count++] = Between(last, sample, count / (_framesMissed + 1f));
        }

        _samples[count++] = sample;
        (_last, _framesMissed) = (sample, 0);
        return _samples.AsSpan(0, count);
    }

    public void Reset() => _last = null;

    private static Vector3 Read(Frame frame, int first) => first < 0 ? default : new Vector3(frame.Values[first..]);

    private static InertialSample Between(InertialSample from, InertialSample to, float share) =>
        new(
            double.Lerp(from.TimeSeconds, to.TimeSeconds, share),
            Vector3.Lerp(from.Rate, to.Rate, share),
            Vector3.Lerp(from.Acceleration, to.Acceleration, share))
        {
            IsInterpolated = true,
        };

    private bool Has(Frame frame, SampleState state) =>
        (_gyroscope >= 0 && frame.States.Slice(_gyroscope, 3).Contains(state))
        || (_accelerometer >= 0 && frame.States.Slice(_accelerometer, 3).Contains(state));
}
