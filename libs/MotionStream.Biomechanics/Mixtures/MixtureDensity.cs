using System.Numerics.Tensors;

namespace MotionStream.Biomechanics.Mixtures;

/// <summary>Evaluates one mixture on the terms of <see cref="FeatureScale.Expand"/>.</summary>
internal sealed class MixtureDensity(Gaussian[] components)
{
    // Smaller shares change nothing, and would become denormal numbers, which are slow.
    private const float NegligibleLog = -20;

    private readonly float[][] _coefficients = [.. components.Select(CoefficientsOf)];
    private readonly float[] _logWeights = [.. components.Select(component => MathF.Log(component.Weight))];
    private readonly float[] _shares = new float[components.Length];

    /// <summary>Each component's share in the latest likelihood.</summary>
    public ReadOnlySpan<float> Shares => _shares;

    public float LogLikelihood(ReadOnlySpan<float> terms)
    {
        var largest = float.NegativeInfinity;
        for (var component = 0; component < _shares.Length; component++)
        {
            _shares[component] = _logWeights[component] + TensorPrimitives.Dot(terms, _coefficients[component]);
            largest = Math.Max(largest, _shares[component]);
        }

        var sum = 0f;
        foreach (ref var share in _shares.AsSpan())
        {
            share = share - largest > NegligibleLog ? MathF.Exp(share - largest) : 0;
            sum += share;
        }

        TensorPrimitives.Divide(_shares, sum, _shares);
        return largest + MathF.Log(sum);
    }

    private static float[] CoefficientsOf(Gaussian component) =>
    [
        .. component.Means.Zip(component.Variances).SelectMany(IEnumerable<float> ((float Mean, float Variance) it) =>
        [
            -0.5f * (MathF.Log(MathF.Tau * it.Variance) + (it.Mean * it.Mean / it.Variance)),
            it.Mean / it.Variance,
            -0.5f / it.Variance,
        ]),
    ];
}
