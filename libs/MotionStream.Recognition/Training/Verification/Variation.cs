using System.Numerics.Tensors;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Verification;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>
/// Plays a clip as another person might on another day: at another speed and size, cut a little differently, with the sensors
/// turned and offset. Movements and other motion are varied alike, or the trees would learn to spot the variation.
/// </summary>
/// <param name="other">Motion to mix in.</param>
internal sealed class Variation(Descriptor descriptor, Excerpt other, Random random)
{
    // Standard deviations. Those of speeds and sizes are of their logarithms; rubato and cut are shares of the clip's length.
    private const float Speed = 0.3f;
    private const float Rubato = 0.06f;
    private const float Cut = 0.08f;
    private const float Size = 0.25f;
    private const float ForceSize = 0.5f;
    private const float ChannelSize = 0.15f;
    private const float DeviceDegrees = 9;
    private const float SensorDegrees = 4;

    // In usual movements.
    private const float Offset = 0.08f;
    private const float GyroscopeOffset = 0.03f;
    private const float Fidget = 0.15f;

    // How often the hand is busy with something else just before, and just after.
    private const float BusyShare = 0.3f;

    // All of the above are multiplied by an amount in this range, so that some performances are near their take and some far.
    private const float LeastAmount = 0.4f;
    private const float MostAmount = 1.9f;

    private readonly Turner _turner = new(descriptor.Layout, descriptor.Scalings);
    private readonly Excerpt _varied = new(other.Width);
    private readonly float[] _level = new float[other.Width];
    private readonly float[] _gains = new float[other.Width];
    private readonly float[] _offsets = new float[other.Width];
    private readonly float[] _row = new float[other.Width];

    /// <summary>The varied rows with their context, valid until the next call.</summary>
    public Excerpt Of(Clip clip)
    {
        var amount = random.Between(LeastAmount, MostAmount);
        var speed = random.Factor(amount * Speed);
        Retime(clip, speed, amount);
        Resize(speed, amount);
        MixIn(amount);
        var device = random.Tilt(amount * DeviceDegrees);
        for (var sensor = 0; sensor < descriptor.Layout.Device.Sensors.Count; sensor++)
        {
            _turner.Turn(_varied, sensor, device * random.Tilt(amount * SensorDegrees));
        }

        return _varied;
    }

    private void Retime(Clip clip, float speed, float amount)
    {
        var start = clip.Start + (clip.Length * random.Spread(amount * Cut));
        var length = Math.Max(clip.Length / 2, clip.End + (clip.Length * random.Spread(amount * Cut)) - start);
        var count = Math.Max(2, (int)MathF.Round(length / speed));
        var lateness = random.Spread(amount * Rubato);
        _varied.Resize(descriptor.RowsBefore + count + descriptor.RowsAfter);
        for (var row = 0; row < _varied.RowCount; row++)
        {
            var share = (row - descriptor.RowsBefore + 0.5f) / count;
            share += share is > 0 and < 1 ? 4 * lateness * share * (1 - share) : 0;
            clip.Interpolate(start + (share * length), _varied[row]);
        }
    }

    /// <summary>
    /// A gyroscope grows from its zero, and with speed. Other channels grow from the posture that they move about.
    /// </summary>
    private void Resize(float speed, float amount)
    {
        MeanOf(_varied, 0, _varied.RowCount, _level);
        var size = random.Factor(amount * Size);
        var force = random.Factor(amount * ForceSize);
        for (var channel = 0; channel < _gains.Length; channel++)
        {
            var (centre, scale, _) = descriptor.Scalings[channel];
            var kind = descriptor.Layout.Channels[channel].Kind;
            var gain = size * random.Factor(amount * ChannelSize) * kind switch
            {
                ChannelKind.Gyroscope => speed,
                ChannelKind.Accelerometer => speed * force,
                _ => 1,
            };
            var (pivot, offset) = kind == ChannelKind.Gyroscope ? (centre, GyroscopeOffset) : (_level[channel], Offset);
            (_gains[channel], _offsets[channel]) = (gain, (pivot * (1 - gain)) + (random.Spread(amount * offset) / scale));
        }

        for (var row = 0; row < _varied.RowCount; row++)
        {
            TensorPrimitives.MultiplyAdd<float>(_varied[row], _gains, _offsets, _varied[row]);
        }
    }

    /// <summary>
    /// A little other motion throughout; and sometimes much of it before and after, since a hand need not rest there.
    /// </summary>
    private void MixIn(float amount)
    {
        var first = random.Next(Math.Max(1, other.RowCount - _varied.RowCount));
        var count = Math.Min(_varied.RowCount, other.RowCount - first);
        MeanOf(other, first, count, _level);
        var during = Math.Abs(random.Spread(amount * Fidget));
        var (before, after) = (random.Chance(BusyShare) ? 1 : during, random.Chance(BusyShare) ? 1 : during);
        for (var row = 0; row < count; row++)
        {
            var share = row < descriptor.RowsBefore ? before : row >= _varied.RowCount - descriptor.RowsAfter ? after : during;
            TensorPrimitives.Subtract<float>(other[first + row], _level, _row);
            TensorPrimitives.MultiplyAdd(_row, share, _varied[row], _varied[row]);
        }
    }

    private static void MeanOf(Excerpt rows, int first, int count, Span<float> mean)
    {
        mean.Clear();
        for (var row = first; row < first + count; row++)
        {
            TensorPrimitives.MultiplyAdd(rows[row], 1f / count, mean, mean);
        }
    }
}
