using System.Numerics.Tensors;

namespace MotionStream.Biomechanics.Mixtures;

/// <summary>Fits one diagonal Gaussian mixture to samples given as the terms of <see cref="FeatureScale.Expand"/>.</summary>
/// <param name="addedVariance">Widens every component, so that none fits one person's way of wearing a sensor.</param>
internal sealed class ExpectationMaximisation(IReadOnlyList<float[]> samples, float addedVariance)
{
    // Components that start alike part slowly at first, which must not be taken for convergence.
    private const int LeastRounds = 15;
    private const int MaximumRounds = 30;
    private const double ConvergedGain = 0.005;
    private const int LeastSamplesEach = 25;

    // A trace of a standard normal sample in every sum, which stands in where a feature was never present.
    private const float Prior = 1e-3f;

    public Gaussian[] Fit(int components, Random random)
    {
        var mixture = Start(Math.Clamp(samples.Count / LeastSamplesEach, 1, components), random);
        var before = double.NegativeInfinity;
        for (var round = 0; round < MaximumRounds; round++)
        {
            (mixture, var likelihood) = Improve(mixture);
            if (mixture.Length == 1 || (round >= LeastRounds && Math.Abs(likelihood - before) < ConvergedGain))
            {
                break;
            }

            before = likelihood;
        }

        return mixture;
    }

    private Gaussian[] Start(int components, Random random)
    {
        var sums = new float[samples[0].Length];
        foreach (var sample in samples)
        {
            TensorPrimitives.Add(sums, sample, sums);
        }

        // Each starts on a random sample, and narrower than the whole, so that it claims a part of the data at once.
        var whole = Estimate(sums, 1f / components);
        TensorPrimitives.Divide(whole.Variances, components, whole.Variances);
        return
        [
            .. Enumerable.Range(0, components)
                .Select(_ => whole with { Means = Estimate(samples[random.Next(samples.Count)], 1).Means }),
        ];
    }

    /// <returns>The next mixture, and the mean log-likelihood of the one given.</returns>
    private (Gaussian[] Mixture, double Likelihood) Improve(Gaussian[] mixture)
    {
        var density = new MixtureDensity(mixture);
        var sums = Array.ConvertAll(mixture, _ => new float[samples[0].Length]);
        var counts = new double[mixture.Length];
        var likelihood = 0.0;
        foreach (var sample in samples)
        {
            likelihood += density.LogLikelihood(sample);
            for (var component = 0; component < mixture.Length; component++)
            {
                if (density.Shares[component] is > 1e-4f and var share)
                {
                    TensorPrimitives.MultiplyAdd(sample, share, sums[component], sums[component]);
                    counts[component] += share;
                }
            }
        }

        var total = counts.Sum();
        var kept = sums.Zip(counts).Where(it => it.Second >= 0.5);
        return ([.. kept.Select(it => Estimate(it.First, (float)(it.Second / total)))], likelihood / samples.Count);
    }

    private Gaussian Estimate(float[] sums, float weight)
    {
        var component = new Gaussian(weight, new float[sums.Length / 3], new float[sums.Length / 3]);
        for (var feature = 0; feature < component.Means.Length; feature++)
        {
            var count = sums[3 * feature] + Prior;
            var mean = component.Means[feature] = sums[(3 * feature) + 1] / count;
            component.Variances[feature] =
                Math.Max(0, ((sums[(3 * feature) + 2] + Prior) / count) - (mean * mean)) + addedVariance;
        }

        return component;
    }
}
