using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Hands;

/// <summary>
/// Turns a device's readings into those that it would give if it were worn as another was: each sensor turned back, and then, for
/// the other hand, mirrored in its y axis.
/// </summary>
public sealed class Mounting
{
    private readonly (int Channel, Quaternion Turn)[] _turnedTriples;
    private readonly int[] _mirroredChannels;

    /// <param name="turns">By sensor name. Only a gyroscope or accelerometer that has all three axes can be turned.</param>
    public Mounting(DeviceLayout layout, IReadOnlyDictionary<string, Quaternion> turns, bool isMirrored)
    {
        _turnedTriples =
        [
            .. from sensor in layout.Sensors.Index()
               where turns.ContainsKey(sensor.Item.Name)
               from kind in new[] { (Axes: Axes.Gyroscope, First: Axis.Gx), (Axes: Axes.Accelerometer, First: Axis.Ax) }
               where sensor.Item.Axes.HasFlag(kind.Axes)
               select (layout.IndexOfChannel(sensor.Index, kind.First), Quaternion.Normalize(turns[sensor.Item.Name])),
        ];

        // A mirror reverses a force along its normal, and a rotation about either of the other two axes.
        _mirroredChannels = [.. Enumerable.Range(0, layout.ChannelCount)
            .Where(channel => isMirrored && layout.Channels[channel].Axis is Axis.Ay or Axis.Gx or Axis.Gz)];
    }

    /// <summary>The angle of a turn, from 0 to 180.</summary>
    public static float DegreesOf(Quaternion turn) =>
        float.RadiansToDegrees(2 * MathF.Acos(Math.Min(1, Math.Abs(Quaternion.Normalize(turn).W))));

    /// <summary>The same turn on the other hand.</summary>
    public static Quaternion Mirror(Quaternion turn) => new(-turn.X, turn.Y, -turn.Z, turn.W);

    /// <summary>Changes one frame in place. A turn mixes three axes, so when one is missing all three become so.</summary>
    public void Apply(Span<float> values, Span<SampleState> states)
    {
        foreach (var (channel, turn) in _turnedTriples)
        {
            Vector3.Transform(new Vector3(values[channel..]), turn).CopyTo(values[channel..]);
            if (states.Slice(channel, 3).Contains(SampleState.Missing))
            {
                states.Slice(channel, 3).Fill(SampleState.Missing);
            }
        }

        foreach (var channel in _mirroredChannels)
        {
            values[channel] = -values[channel];
        }
    }
}
