using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace MotionStream.Recognition.Fitting;

/// <summary>
/// One sensor's motion in steps of equal rotation, so that its pace, its size and the rest around it do not matter. No turn of
/// the sensor changes the steps, so two paths can be compared under any turn without warping them again.
/// </summary>
internal sealed class MotionPath
{
    private const int Steps = 16;

    // The rotation within each step, and then the force within each less their mean. Together they have length 1.
    private readonly Vector3[] _vectors = new Vector3[2 * Steps];

    /// <summary>The correlation of two paths, from -1 to 1, when the first is turned.</summary>
    /// <param name="products">From <see cref="ProductsWith"/>.</param>
    public static float Likeness(in Matrix4x4 products, in Matrix4x4 turn) =>
        Vector4.Sum((products.X * turn.X) + (products.Y * turn.Y) + (products.Z * turn.Z));

    /// <summary>Becomes the path of these readings.</summary>
    public MotionPath Trace(ReadOnlySpan<(Vector3 Rate, Vector3 Force)> readings)
    {
        var (total, passed, meanForce) = (0f, 0f, Vector3.Zero);
        foreach (var (rate, force) in readings)
        {
            (total, meanForce) = (total + rate.Length(), meanForce + (rate.Length() * force));
        }

        Array.Clear(_vectors);
        foreach (var (rate, force) in total > 0 ? readings : [])
        {
            var reached = passed + (Steps * rate.Length() / total);
            for (var step = (int)passed; step < Math.Min(Steps, reached) && reached > passed; step++)
            {
                var share = Math.Min(reached, step + 1) - Math.Max(passed, step);
                _vectors[step] += share * Vector3.Normalize(rate);
                _vectors[Steps + step] += share * (force - (meanForce / total));
            }

            passed = reached;
        }

        Normalise(_vectors.AsSpan(0, Steps));
        Normalise(_vectors.AsSpan(Steps));
        Normalise(_vectors);
        return this;
    }

    /// <summary>The sum of the outer products of the two paths' vectors.</summary>
    public Matrix4x4 ProductsWith(MotionPath other)
    {
        var sum = default(Matrix4x4);
        for (var index = 0; index < _vectors.Length; index++)
        {
            var (from, to) = (_vectors[index], new Vector4(other._vectors[index], 0));
            sum += Matrix4x4.Create(from.X * to, from.Y * to, from.Z * to, Vector4.Zero);
        }

        return sum;
    }

    private static void Normalise(Span<Vector3> vectors)
    {
        var numbers = MemoryMarshal.Cast<Vector3, float>(vectors);
        TensorPrimitives.Divide(numbers, TensorPrimitives.Norm(numbers) + 1e-6f, numbers);
    }
}
