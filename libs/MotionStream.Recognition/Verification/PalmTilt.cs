using System.Numerics;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Verification;

/// <summary>
/// Makes a movement of the fingers the same however the hand is held, by moving gravity in every accelerometer to where it would
/// be if the palm lay as the teacher's did. Postures and movements of the whole hand are left alone: a thumb up is no thumb down.
/// </summary>
internal sealed class PalmTilt
{
    // The verifier has learned to allow for smaller tilts, and they tell it something.
    private const float LeastDegrees = 40;

    // In a movement of the fingers the palm turns by less than this share of what the busiest sensor turns.
    private const float MostPalmShare = 0.2f;

    private readonly int _palm;
    private readonly Vector3 _taughtGravity;
    private readonly float[] _taughtMeans;

    // For each of the four fingers, from knuckle to tip: a joint's angle, and the accelerometer beyond that joint.
    private readonly (int Flexion, int Accelerometer)[][] _fingers;

    // The thumb lies on its side, so these cannot be worked out from hinges. They keep their course, about the teacher's means.
    private readonly int[] _thumbChannels;

    private PalmTilt(RowLayout layout, HandAnatomy hand, float[][] reference)
    {
        int AccelerometerOf(int sensor) => layout.Device.IndexOfChannel(sensor, Axis.Ax);
        int FlexionOf(int sensor) => layout.Where(channel => channel.Kind == ChannelKind.Flexion && channel.Sensor == sensor)[0];

        var thumb = hand.SensorsOf(Finger.Thumb);
        _palm = AccelerometerOf(hand.PalmSensor);
        _taughtMeans = [.. Enumerable.Range(0, layout.Width).Select(channel => reference.Average(row => row[channel]))];
        _taughtGravity = new Vector3(_taughtMeans.AsSpan(_palm));
        _fingers = [.. Enum.GetValues<Finger>().Except([Finger.Thumb]).Select(finger =>
            hand.SensorsOf(finger).Select(sensor => (FlexionOf(sensor), AccelerometerOf(sensor))).ToArray())];
        _thumbChannels =
            [.. layout.Where(channel =>
                channel.Kind == ChannelKind.Accelerometer && thumb.Contains(channel.Sensor)), FlexionOf(thumb[0])];
    }

    /// <summary>Null unless the device is a glove and the movement is one of the fingers.</summary>
    public static PalmTilt? For(RowLayout layout, Movement movement)
    {
        if (layout is not { Hand: { } hand, Joints.Count: > 0 } || movement.IsPosture)
        {
            return null;
        }

        float Turning(int sensor) =>
            movement.Reference.Mean.Sum(row => new Vector3(row.AsSpan(layout.Device.IndexOfChannel(sensor, Axis.Gx))).Length());

        var busiest = Enumerable.Range(0, layout.Device.Sensors.Count).Max(Turning);
        return Turning(hand.PalmSensor) < MostPalmShare * busiest ? new PalmTilt(layout, hand, movement.Reference.Mean) : null;
    }

    public void Undo(Excerpt rows)
    {
        var gravity = new Vector3(MeanOf(rows, _palm), MeanOf(rows, _palm + 1), MeanOf(rows, _palm + 2));
        if (!(Vector3.Dot(Vector3.Normalize(gravity), Vector3.Normalize(_taughtGravity)) < float.CosPi(LeastDegrees / 180)))
        {
            return;
        }

        for (var row = 0; row < rows.RowCount; row++)
        {
            Shift(rows[row], _taughtGravity - gravity);
        }

        foreach (var channel in _thumbChannels)
        {
            var shift = _taughtMeans[channel] - MeanOf(rows, channel);
            for (var row = 0; row < rows.RowCount; row++)
            {
                rows[row][channel] += shift;
            }
        }
    }

    private static float MeanOf(Excerpt rows, int channel)
    {
        var sum = 0f;
        for (var row = 0; row < rows.RowCount; row++)
        {
            sum += rows[row][channel];
        }

        return sum / rows.RowCount;
    }

    private static void Add(Span<float> axes, Vector3 change) => (new Vector3(axes) + change).CopyTo(axes);

    /// <param name="change">Of gravity, in the palm's axes. A bone feels it turned by the joints between it and the palm.</param>
    private void Shift(Span<float> row, Vector3 change)
    {
        Add(row[_palm..], change);
        foreach (var finger in _fingers)
        {
            var degrees = 0f;
            foreach (var (flexion, accelerometer) in finger)
            {
                degrees += row[flexion];
                var (sine, cosine) = float.SinCosPi(degrees / 180);
                var felt =
                    new Vector3((change.X * cosine) - (change.Z * sine), change.Y, (change.X * sine) + (change.Z * cosine));
                Add(row[accelerometer..], felt);
            }
        }
    }
}
