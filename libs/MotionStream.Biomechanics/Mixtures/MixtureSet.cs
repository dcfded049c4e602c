using MotionStream.Signals;

namespace MotionStream.Biomechanics.Mixtures;

/// <summary>One component of a mixture, with a diagonal covariance.</summary>
internal sealed record Gaussian(float Weight, float[] Means, float[] Variances);

/// <summary>A Gaussian mixture for each of several classes, over features that are first centred and scaled.</summary>
internal sealed record MixtureSet(FeatureScale Scale, Gaussian[][] Classes)
{
    private const int MaximumComponents = 64;

    /// <exception cref="InvalidInputException">A stored set has another shape, or numbers that no fit gives.</exception>
    public void Validate(int classes, int features)
    {
        var isValid = AllWithin(Scale.Centres, -1e8f, 1e8f) && AllWithin(Scale.Deviations, 1e-6f, 1e8f)
            && Classes.Length == classes
            && Classes.All(mixture => mixture is { Length: > 0 and <= MaximumComponents } && mixture.All(component =>
                component is { Weight: > 0 and <= 1 }
                && AllWithin(component.Means, -1e3f, 1e3f) && AllWithin(component.Variances, 1e-6f, 1e6f)));
        if (!isValid)
        {
            throw new InvalidInputException(
                $"it needs {classes} mixtures over {features} features, with positive weights and variances");
        }

        bool AllWithin(float[] values, float low, float high) =>
            values.Length == features && values.All(value => value >= low && value <= high);
    }
}
