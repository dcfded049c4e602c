namespace MotionStream.Biomechanics.Mixtures;

/// <summary>The mean and deviation of each feature in training.</summary>
internal sealed record FeatureScale(float[] Centres, float[] Deviations)
{
    // Far beyond anything seen in training; it keeps squares within a float's precision.
    private const float LargestDeviations = 30;

    public static FeatureScale Of(IReadOnlyList<float[]> samples)
    {
        var scale = new FeatureScale(new float[samples[0].Length], new float[samples[0].Length]);
        for (var feature = 0; feature < scale.Centres.Length; feature++)
        {
            var values = samples.Select(sample => sample[feature]).Where(float.IsFinite).DefaultIfEmpty().ToArray();
            var centre = values.Average();
            var deviation = MathF.Sqrt(values.Average(value => (value - centre) * (value - centre)));
            (scale.Centres[feature], scale.Deviations[feature]) = (centre, deviation > 1e-5f ? deviation : 1);
        }

        return scale;
    }

    /// <summary>
    /// Writes 1, x and x² for each scaled feature x, or three zeros for a missing one. A Gaussian's log-density is linear
    /// in these terms, with missing features marginalised out exactly, and their weighted sums are all that EM needs.
    /// </summary>
    public void Expand(ReadOnlySpan<float> features, Span<float> terms)
    {
        for (var feature = 0; feature < features.Length; feature++)
        {
            var scaled = (features[feature] - Centres[feature]) / Deviations[feature];
            var x = Math.Clamp(scaled, -LargestDeviations, LargestDeviations);
            (terms[3 * feature], terms[(3 * feature) + 1], terms[(3 * feature) + 2]) =
                float.IsNaN(x) ? (0, 0, 0) : (1f, x, x * x);
        }
    }
}
