namespace MotionStream.Signals.Layouts;

/// <summary>
/// One of a sensor's six axes, in the order in which gloves send them. Gyroscopes are in °/s, accelerometers in g.
/// </summary>
public enum Axis : byte
{
    Gx,
    Gy,
    Gz,
    Ax,
    Ay,
    Az,
}

/// <summary>A set of axes; bit n stands for <see cref="Axis"/> n.</summary>
[Flags]
public enum Axes : byte
{
    None = 0,
    Gx = 1,
    Gy = 2,
    Gz = 4,
    Ax = 8,
    Ay = 16,
    Az = 32,
    Gyroscope = Gx | Gy | Gz,
    Accelerometer = Ax | Ay | Az,
    All = Gyroscope | Accelerometer,
}

/// <summary>The kind, unit and name of an <see cref="Axis"/>, and its place in a set.</summary>
public static class AxisExtensions
{
    public static bool IsGyroscope(this Axis axis) => axis <= Axis.Gz;

    public static Axes AsSet(this Axis axis) => (Axes)(1 << (int)axis);

    public static bool Contains(this Axes axes, Axis axis) => (axes & axis.AsSet()) != 0;

    /// <summary>The unit of the axis's values in a frame: <c>°/s</c> or <c>g</c>.</summary>
    public static string Unit(this Axis axis) => axis.IsGyroscope() ? "°/s" : "g";

    /// <summary>The axis as it is spelled in channel names: <c>gx</c> to <c>az</c>.</summary>
    public static string ShortName(this Axis axis) => axis.ToString().ToLowerInvariant();
}
