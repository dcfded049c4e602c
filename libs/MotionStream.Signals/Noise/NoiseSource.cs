using System.Numerics;
using MotionStream.Signals.Filters;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Orientation;

namespace MotionStream.Signals.Noise;

/// <summary>One signal whose noise is measured.</summary>
/// <param name="Axis">Null for an angle or an extra channel.</param>
public sealed record NoiseChannel(string Name, string Unit, Axis? Axis = null);

/// <summary>
/// The signals whose noise is measured: a device's channels, raw or averaged, or the angles that a filter makes of them.
/// </summary>
public abstract class NoiseSource
{
    private NoiseSource(IEnumerable<NoiseChannel> channels) => Channels = [.. channels];

    public IReadOnlyList<NoiseChannel> Channels { get; }

    public static NoiseSource Raw(StreamFormat format) => new Unchanged(format);

    public static NoiseSource MovingAverage(StreamFormat format, int samples) => new Averaged(format, samples);

    /// <exception cref="InvalidInputException">No sensor has the axes that the filter needs.</exception>
    public static NoiseSource Angles(StreamFormat format, OrientationMethod method) => new Oriented(
        format, method, format.Layout.Choose([], method == OrientationMethod.Accelerometer ? Axes.Accelerometer : Axes.All));

    /// <summary>The result is valid until the next call.</summary>
    public abstract Frame Next(Frame frame);

    private static IEnumerable<NoiseChannel> ChannelsOf(StreamFormat format) =>
        from channel in format.Layout.Channels
        select new NoiseChannel(channel.Name, channel.Axis?.Unit() ?? "", channel.Axis);

    private sealed class Unchanged(StreamFormat format) : NoiseSource(ChannelsOf(format))
    {
        public override Frame Next(Frame frame) => frame;
    }

    private sealed class Averaged(StreamFormat format, int samples) : NoiseSource(ChannelsOf(format))
    {
        private readonly MovingAverage[] _averages = [.. format.Layout.Channels.Select(_ => new MovingAverage(samples))];
        private readonly float[] _values = new float[format.Layout.ChannelCount];

        public override Frame Next(Frame frame)
        {
            for (var channel = 0; channel < _values.Length; channel++)
            {
                if (frame.States[channel] == SampleState.Measured)
                {
                    _values[channel] = (float)_averages[channel].Next(frame.Values[channel]);
                }
            }

            return new Frame(frame.TimeSeconds, _values, frame.States);
        }
    }

    private sealed class Oriented(StreamFormat format, OrientationMethod method, int[] sensors) : NoiseSource(
        from sensor in sensors
        from angle in AngleNames
        select new NoiseChannel($"{angle}_{format.Layout.Sensors[sensor].Name}", "°"))
    {
        private static readonly string[] AngleNames = ["roll", "pitch", "yaw"];

        private readonly SensorFeed[] _feeds =
            [.. sensors.Select(sensor => new SensorFeed(format, sensor, StreamFormat.BreakSeconds))];
        private readonly OrientationFilter[] _filters =
            [.. sensors.Select(_ => OrientationFilter.Create(method, format.RateHertz))];
        private readonly float[] _values = new float[3 * sensors.Length];
        private readonly SampleState[] _states = new SampleState[3 * sensors.Length];

        public override Frame Next(Frame frame)
        {
            for (var sensor = 0; sensor < _feeds.Length; sensor++)
            {
                var samples = _feeds[sensor].Take(frame);
                foreach (var sample in samples)
                {
                    _filters[sensor].Add(sample);
                }

                // Whole turns are added back, so that passing ±180° is no jump.
                var angles = _filters[sensor].Attitude.RollPitchYaw();
                var place = _values.AsSpan(3 * sensor, 3);
                (angles + (360 * Vector3.Round((new Vector3(place) - angles) / 360))).CopyTo(place);
                _states.AsSpan(3 * sensor, 3).Fill(samples.IsEmpty ? SampleState.Missing : SampleState.Measured);
            }

            return new Frame(frame.TimeSeconds, _values, _states);
        }
    }
}
