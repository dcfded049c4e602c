using System.Numerics;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>Turns one sensor in its mounting. An axis that the sensor lacks is taken to read nothing.</summary>
internal sealed class Turner(RowLayout layout, ChannelScaling[] scalings)
{
    // For each sensor, the channels of its six axes, or -1.
    private readonly int[][] _axes = [.. layout.Device.Sensors.Select((_, sensor) =>
        Array.ConvertAll(Enum.GetValues<Axis>(), axis => layout.Device.IndexOfChannel(sensor, axis)))];

    public void Turn(Excerpt rows, int sensor, Quaternion turn)
    {
        var matrix = Matrix4x4.CreateFromQuaternion(turn);
        Turn(rows, _axes[sensor].AsSpan(0, 3), matrix, isGyroscope: true);
        Turn(rows, _axes[sensor].AsSpan(3, 3), matrix, isGyroscope: false);
    }

    private void Turn(Excerpt rows, ReadOnlySpan<int> axes, Matrix4x4 matrix, bool isGyroscope)
    {
        var (x, y, z) = (axes[0], axes[1], axes[2]);
        float ZeroOf(int channel) => isGyroscope && channel >= 0 ? scalings[channel].Centre : 0;

        var zero = new Vector3(ZeroOf(x), ZeroOf(y), ZeroOf(z));
        for (var index = 0; index < rows.RowCount; index++)
        {
            var row = rows[index];
            var reading = new Vector3(x < 0 ? 0 : row[x], y < 0 ? 0 : row[y], z < 0 ? 0 : row[z]);
            var turned = Vector3.TransformNormal(reading - zero, matrix) + zero;
            Put(row, x, turned.X);
            Put(row, y, turned.Y);
            Put(row, z, turned.Z);
        }
    }

    private static void Put(Span<float> row, int channel, float value)
    {
        if (channel >= 0)
        {
            row[channel] = value;
        }
    }
}
