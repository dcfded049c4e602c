using System.Numerics;

namespace MotionStream.Signals.Filters;

/// <summary>The mean of the latest vectors, and how far they scatter about it.</summary>
public sealed class MovingVector(int length)
{
    private readonly MovingAverage _x = new(length), _y = new(length), _z = new(length);

    public bool IsFull => _x.IsFull;

    public Vector3 Mean => new((float)_x.Mean, (float)_y.Mean, (float)_z.Mean);

    /// <summary>The root mean square distance from the mean.</summary>
    public double Spread => Math.Sqrt(_x.Variance + _y.Variance + _z.Variance);

    public void Add(Vector3 value)
    {
        _x.Next(value.X);
        _y.Next(value.Y);
        _z.Next(value.Z);
    }

    public void Reset()
    {
        _x.Reset();
        _y.Reset();
        _z.Reset();
    }
}
