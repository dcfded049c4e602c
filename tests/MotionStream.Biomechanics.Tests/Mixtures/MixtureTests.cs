using MathNet.Numerics.Distributions;
using MotionStream.Biomechanics.Mixtures;

namespace MotionStream.Biomechanics.Tests.Mixtures;

public class MixtureTests
{
    private static readonly FeatureScale Unscaled = new([0, 0], [1, 1]);
    private static readonly Gaussian[] Truth = [new(0.3f, [-2, 1], [0.25f, 1]), new(0.7f, [1.5f, -1], [0.5f, 0.1f])];

    [Theory]
    [InlineData(0.3f, -0.8f)]
    [InlineData(-2, float.NaN)]
    [InlineData(float.NaN, float.NaN)]
    public void Likelihood_IsTheDensityOfThePresentFeatures(float first, float second)
    {
        float[] features = [first, second];
        var expected = Truth.Sum(it => it.Weight * Density(it, 0) * Density(it, 1));

        Assert.Equal(Math.Log(expected), new MixtureScorer(new MixtureSet(Unscaled, [Truth])).Score(features)[0], 1e-4);

        double Density(Gaussian component, int feature) => float.IsNaN(features[feature])
            ? 1
            : Normal.PDF(component.Means[feature], Math.Sqrt(component.Variances[feature]), features[feature]);
    }

    [Fact]
    public void ExpectationMaximisation_RecoversAMixture_WithAThirdOfOneFeatureMissing()
    {
        var random = new Random(1);
        var samples = Enumerable.Range(0, 6000).Select(index =>
        {
            var source = Truth[random.NextSingle() < Truth[0].Weight ? 0 : 1];
            var terms = new float[6];
            Unscaled.Expand([Draw(source, 0), index % 3 == 0 ? float.NaN : Draw(source, 1)], terms);
            return terms;
        }).ToList();

        var fitted = new ExpectationMaximisation(samples, addedVariance: 0).Fit(2, random).OrderBy(it => it.Means[0]);

        Assert.Equal(
            Truth.SelectMany(Numbers), fitted.SelectMany(Numbers), (expected, actual) => Math.Abs(expected - actual) < 0.08);

        float Draw(Gaussian source, int feature) =>
            (float)Normal.Sample(random, source.Means[feature], Math.Sqrt(source.Variances[feature]));
        static IEnumerable<float> Numbers(Gaussian component) => [component.Weight, .. component.Means, .. component.Variances];
    }

    [Fact]
    public void WindowVote_IsTheLargestSumOverTheNewestFrames()
    {
        var (random, vote, history) = (new Random(1), new WindowVote(classes: 3, frames: 27), new List<float[]>());
        for (var frame = 0; frame < 500; frame++)
        {
            history.Add([-100 * random.NextSingle(), -100 * random.NextSingle(), -100 * random.NextSingle()]);
            Assert.Equal(
                Enumerable.Range(0, 3).MaxBy(kind => history.TakeLast(27).Sum(scores => scores[kind])), vote.Add(history[^1]));
        }
    }
}
