using MathNet.Numerics.LinearAlgebra;
using MotionStream.Recognition.Features;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Mixes features so that the ways in which takes of one movement differ count for little. A grasp is the case in point: tilting
/// the hand changes every accelerometer, and hides the small differences between fingers that tell grasps apart.
/// </summary>
internal static class Whitening
{
    // Added to the variance in every direction, as a share of the mean, since few takes underestimate the smallest.
    private const double Shrinkage = 0.05;
    private const int RowsOfTake = 12;

    /// <returns>The inverse square root of the covariance within movements, scaled so that features keep their size.</returns>
    public static float[][] Fit(FeaturePlan plan, Example[] takes)
    {
        var map = new FeatureMap(plan);
        var values = new List<Vector<double>>();
        var residuals = new List<Vector<double>>();
        foreach (var movement in takes.GroupBy(take => take.Movement))
        {
            var stretched = movement.Select(take => take.Excerpt()).Where(excerpt => !excerpt.IsPresent.Contains(false))
                .Select(excerpt => excerpt.Stretch(RowsOfTake)).ToList();
            for (var row = 0; row < RowsOfTake && stretched.Count > 0; row++)
            {
                var rows = stretched.ConvertAll(take => Pooled(map, take[row]));
                var mean = rows.Aggregate((sum, next) => sum + next) / rows.Count;
                values.AddRange(rows);
                residuals.AddRange(rows.Select(value => value - mean));
            }
        }

        var identity = Matrix<double>.Build.DenseIdentity(map.Count);
        var mixing = residuals.Count == 0 ? identity : InverseRoot(Matrix<double>.Build.DenseOfRowVectors(residuals), identity);
        var gain =
            Math.Sqrt(values.Sum(value => value * value) / values.Sum(value => mixing * value is var mixed ? mixed * mixed : 0));
        return (double.IsNormal(gain) ? mixing * gain : identity).ToSingle().ToRowArrays();
    }

    private static Vector<double> Pooled(FeatureMap map, float[] channels)
    {
        var pooled = new float[map.Count];
        map.Pool(channels, pooled);
        return Vector<float>.Build.Dense(pooled).ToDouble();
    }

    private static Matrix<double> InverseRoot(Matrix<double> residuals, Matrix<double> identity)
    {
        var scatter = residuals.TransposeThisAndMultiply(residuals);
        var shrunk = scatter + (identity * ((Shrinkage * scatter.Trace() / scatter.RowCount) + 1e-12));
        var eigen = shrunk.Evd(Symmetricity.Symmetric);
        var roots = Matrix<double>.Build.DenseOfDiagonalVector(eigen.D.Diagonal().PointwisePower(-0.5));
        return eigen.EigenVectors * roots * eigen.EigenVectors.Transpose();
    }
}
