using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MotionStream.Recognition.Fitting;

/// <summary>The rotation that lays one set of vectors best over another (Wahba's problem), by Davenport's q-method.</summary>
internal sealed class RotationFit
{
    // Of rotations that fit alike, this slight pull picks the least.
    private const float PullToNone = 0.005f;

    // The sum of the pairs' outer products, by row.
    private Vector3 _x;
    private Vector3 _y;
    private Vector3 _z;
    private float _squares;

    public void Add(Vector3 from, Vector3 to, float weight)
    {
        (_x, _y, _z) = (_x + (weight * from.X * to), _y + (weight * from.Y * to), _z + (weight * from.Z * to));
        _squares += weight * (from.LengthSquared() + to.LengthSquared());
    }

    /// <summary>The weighted sum of the squared distances that a rotation leaves.</summary>
    public float ErrorOf(Quaternion turn) => _squares - (2 * (Along(Vector3.UnitX, _x, turn) + Along(Vector3.UnitY, _y, turn)
        + Along(Vector3.UnitZ, _z, turn)));

    /// <returns>
    /// The rotation, and how firmly it is held about its loosest axis: 0 when all vectors lie along one line, and 1 for two
    /// unit vectors at right angles.
    /// </returns>
    public (Quaternion Turn, float Firmness) Solve()
    {
        var trace = _x.X + _y.Y + _z.Z;
        var gains = CreateMatrix.DenseOfRowArrays<double>(
            [(2 * _x.X) - trace, _x.Y + _y.X, _x.Z + _z.X, _y.Z - _z.Y],
            [_x.Y + _y.X, (2 * _y.Y) - trace, _y.Z + _z.Y, _z.X - _x.Z],
            [_x.Z + _z.X, _y.Z + _z.Y, (2 * _z.Z) - trace, _x.Y - _y.X],
            [_y.Z - _z.Y, _z.X - _x.Z, _x.Y - _y.X, trace + (4 * PullToNone)]).Evd(Symmetricity.Symmetric);

        // The eigenvalues are in rising order.
        var best = gains.EigenVectors.Column(3).ToSingle();
        var firmness = (gains.EigenValues[3].Real - gains.EigenValues[2].Real) / 2;
        return (Quaternion.Normalize(new Quaternion(best[0], best[1], best[2], best[3])), (float)firmness);
    }

    private static float Along(Vector3 axis, Vector3 sum, Quaternion turn) => Vector3.Dot(Vector3.Transform(axis, turn), sum);
}
