namespace MotionStream.Biomechanics.Mixtures;

/// <summary>Gives each class's log-likelihood of a frame's features, of which any may be missing.</summary>
internal sealed class MixtureScorer(MixtureSet set)
{
    private readonly MixtureDensity[] _densities = [.. set.Classes.Select(mixture => new MixtureDensity(mixture))];
    private readonly float[] _terms = new float[3 * set.Scale.Centres.Length];
    private readonly float[] _scores = new float[set.Classes.Length];

    /// <returns>Valid until the next call.</returns>
    public ReadOnlySpan<float> Score(ReadOnlySpan<float> features)
    {
        set.Scale.Expand(features, _terms);
        for (var index = 0; index < _scores.Length; index++)
        {
            _scores[index] = _densities[index].LogLikelihood(_terms);
        }

        return _scores;
    }
}
