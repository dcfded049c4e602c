namespace MotionStream.Biomechanics.Shank;

/// <summary>Kingma and Ba's optimiser, which gives each weight a step in proportion to how steady its gradient is.</summary>
/// <param name="weightDecay">Shrinks every weight at each step, by this share of the rate.</param>
internal sealed class Adam(float[] weights, float weightDecay)
{
    private const float MeanDecay = 0.9f;
    private const float PowerDecay = 0.99f;

    private readonly float[] _means = new float[weights.Length];
    private readonly float[] _powers = new float[weights.Length];
    private int _steps;

    public void Step(ReadOnlySpan<float> gradient, float rate)
    {
        _steps++;
        var unbiased = rate * MathF.Sqrt(1 - MathF.Pow(PowerDecay, _steps)) / (1 - MathF.Pow(MeanDecay, _steps));
        for (var index = 0; index < weights.Length; index++)
        {
            _means[index] = float.Lerp(gradient[index], _means[index], MeanDecay);
            _powers[index] = float.Lerp(gradient[index] * gradient[index], _powers[index], PowerDecay);
            weights[index] *= 1 - (rate * weightDecay);
            weights[index] -= unbiased * _means[index] / (MathF.Sqrt(_powers[index]) + 1e-6f);
        }
    }
}
