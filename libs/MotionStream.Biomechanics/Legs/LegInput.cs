using System.Numerics;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Resampling;

namespace MotionStream.Biomechanics.Legs;

/// <summary>Turns an unbroken stream of a device's frames into <see cref="LegFrame"/>s at the models' rate.</summary>
internal sealed class LegInput
{
    // People differ in tempo by far more than this, and a clip can be recognised only in samples that were not averaged.
    private const double RateTolerance = 0.01;

    // Anything larger is no measurement, and its square would overflow the filters for good.
    private const float LargestValue = 1e7f;

    private readonly int[] _firstChannels;
    private readonly int[] _emgChannels;
    private readonly SegmentTracker[] _trackers;
    private readonly Resampler? _resampler;
    private readonly FrameSequence _resampled;
    private readonly LegFrame[] _ready = new LegFrame[(int)(LegDevice.RateHertz / StreamFormat.MinimumRateHertz) + 1];

    /// <exception cref="InvalidInputException">The device is no leg device.</exception>
    public LegInput(StreamFormat format)
    {
        var layout = format.Layout;
        _firstChannels = [.. Enum.GetValues<Segment>().Select(segment => FirstChannel(layout, segment))];
        if (_firstChannels[(int)Segment.RightThigh] < 0 || _firstChannels[(int)Segment.LeftThigh] < 0)
        {
            throw new InvalidInputException(
                "leg analysis needs sensors named right_thigh and left_thigh, with six axes each; "
                + $"the sensors here are {string.Join(", ", layout.Sensors.Select(sensor => sensor.Name))}");
        }

        if (format.UnitsAssumed)
        {
            throw new InvalidInputException("leg analysis needs true units; state them with --gyro-unit and --accel-unit");
        }

        _emgChannels = [.. LegDevice.Format.Layout.ExtraChannels.Select(layout.IndexOfChannel)];
        var fullScale = (format.Ranges ?? LegDevice.Format.Ranges!.Value).GyroscopeDegreesPerSecond;
        _trackers = [.. Enum.GetValues<Segment>().Select(segment => new SegmentTracker(segment, fullScale))];
        _resampled = new FrameSequence(layout.ChannelCount, _ready.Length);
        if (Math.Abs((format.RateHertz / LegDevice.RateHertz) - 1) > RateTolerance)
        {
            _resampler = new Resampler(layout.ChannelCount, format.RateHertz, LegDevice.RateHertz);
        }
    }

    /// <returns>The frames that this one completes, valid until the next call: exactly one at the models' rate.</returns>
    public ReadOnlySpan<LegFrame> Add(Frame frame)
    {
        if (_resampler is null)
        {
            Track(frame, ref _ready[0]);
            return _ready.AsSpan(0, 1);
        }

        _resampled.Clear();
        _resampler.Add(frame, _resampled);
        for (var index = 0; index < _resampled.Count; index++)
        {
            Track(_resampled[index], ref _ready[index]);
        }

        return _ready.AsSpan(0, _resampled.Count);
    }

    private static int FirstChannel(DeviceLayout layout, Segment segment) =>
        layout.IndexOfSensor(LegDevice.NameOf(segment)) is >= 0 and var sensor && layout.Sensors[sensor].Axes == Axes.All
            ? layout.ChannelsOf(sensor).Start.Value
            : -1;

    private static bool IsUsable(Frame frame, int first, int count)
    {
        var isUsable = first >= 0;
        for (var channel = first; isUsable && channel < first + count; channel++)
        {
            isUsable = frame.States[channel] != SampleState.Missing && Math.Abs(frame.Values[channel]) < LargestValue;
        }

        return isUsable;
    }

    private static float Emg(Frame frame, int channel) => IsUsable(frame, channel, 1) ? frame.Values[channel] : float.NaN;

    private void Track(Frame frame, ref LegFrame legs)
    {
        for (var segment = 0; segment < _trackers.Length; segment++)
        {
            var first = _firstChannels[segment];
            legs.Segments[segment] = IsUsable(frame, first, 6)
                ? _trackers[segment].Add(new Vector3(frame.Values[(first + (int)Axis.Ax)..]), new Vector3(frame.Values[first..]))
                : _trackers[segment].AddMissing();
        }

        legs.EmgRight = Emg(frame, _emgChannels[0]);
        legs.EmgLeft = Emg(frame, _emgChannels[1]);
    }
}
