using System.Numerics;

namespace MotionStream.Signals.Filters;

/// <summary>The same filter on each of three axes.</summary>
public sealed class VectorFilter(Func<Butterworth> create)
{
    private readonly Butterworth _x = create(), _y = create(), _z = create();

    public Vector3 Next(Vector3 value) => new((float)_x.Next(value.X), (float)_y.Next(value.Y), (float)_z.Next(value.Z));

    public void Reset()
    {
        _x.Reset();
        _y.Reset();
        _z.Reset();
    }
}
