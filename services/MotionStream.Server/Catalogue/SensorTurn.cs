using System.Numerics;

namespace MotionStream.Server.Catalogue;

/// <summary>The unit quaternion that turns a sensor's readings back to how it was worn when a model was taught.</summary>
internal sealed record SensorTurn(float W, float X, float Y, float Z)
{
    public static SensorTurn Of(Quaternion turn) => new(turn.W, turn.X, turn.Y, turn.Z);

    /// <param name="refit">By sensor name; null for a glove that is worn as taught.</param>
    public static Dictionary<string, Quaternion> Quaternions(IReadOnlyDictionary<string, SensorTurn>? refit) =>
        refit?.ToDictionary(sensor => sensor.Key, sensor => sensor.Value.ToQuaternion()) ?? [];

    public Quaternion ToQuaternion() => new(X, Y, Z, W);
}
