using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace MotionStream.Biomechanics.Onset;

/// <summary>Maximum likelihood by Newton's method.</summary>
internal static class LogisticRegression
{
    // Neighbouring samples say nearly the same, and the classes may be separable: a weak prior keeps the weights finite.
    private const double Ridge = 1;
    private const int MostSteps = 30;
    private const double SettledGain = 0.01;

    /// <param name="Features">The first is 1, for the intercept.</param>
    /// <param name="Weight">How many like it this one stands for.</param>
    public readonly record struct Example(double[] Features, bool IsPositive, double Weight);

    public static double[] Fit(IReadOnlyList<Example> examples, CancellationToken cancellation)
    {
        var weights = Vector<double>.Build.Dense(examples[0].Features.Length);
        var loss = Loss(examples, weights);
        for (var (steps, gain) = (0, double.MaxValue); steps < MostSteps && gain > SettledGain; steps++)
        {
            cancellation.ThrowIfCancellationRequested();

            // A whole step can overshoot while the weights are still far out.
            var step = NewtonStep(examples, weights);
            double nextLoss;
            while ((nextLoss = Loss(examples, weights - step)) > loss && step.L2Norm() > 1e-9)
            {
                step /= 2;
            }

            (weights, gain, loss) = (weights - step, loss - nextLoss, nextLoss);
        }

        return weights.ToArray();
    }

    private static double Loss(IReadOnlyList<Example> examples, Vector<double> weights) =>
        (Ridge * weights.DotProduct(weights) / 2) + examples.Sum(example =>
        {
            var against = (example.IsPositive ? -1 : 1) * TensorPrimitives.Dot<double>(example.Features, weights.AsArray());
            return example.Weight * (Math.Max(against, 0) + Math.Log(1 + Math.Exp(-Math.Abs(against))));
        });

    private static Vector<double> NewtonStep(IReadOnlyList<Example> examples, Vector<double> weights)
    {
        var size = weights.Count;
        var gradient = (Ridge * weights).ToArray();
        var curvature = Matrix<double>.Build.DenseDiagonal(size, Ridge);
        var columns = curvature.AsColumnMajorArray();
        foreach (var (features, isPositive, weight) in examples)
        {
            var probability = 1 / (1 + Math.Exp(-TensorPrimitives.Dot<double>(features, weights.AsArray())));
            TensorPrimitives.MultiplyAdd<double>(features, weight * (probability - (isPositive ? 1 : 0)), gradient, gradient);
            for (var feature = 0; feature < size; feature++)
            {
                var column = columns.AsSpan(feature * size, size);
                TensorPrimitives.MultiplyAdd(
                    features, weight * probability * (1 - probability) * features[feature], column, column);
            }
        }

        return curvature.Solve(Vector<double>.Build.Dense(gradient));
    }
}
