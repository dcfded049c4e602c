using MathNet.Numerics.Distributions;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Noise;

namespace MotionStream.Signals.Tests.Noise;

public sealed class AllanDeviationTests
{
    private const double RateHertz = 100;

    [Theory]
    [InlineData(1, 0.2922319)]
    [InlineData(10, 0.09159953)]
    [InlineData(100, 0.03241343)]
    public void NistSeries_GivesThePublishedValues(int tau, double published)
    {
        var seed = 1234567890L;
        var series =
            Enumerable.Range(0, 1000).Select(index => (index == 0 ? seed : seed = 16807 * seed % 2147483647) / 2147483647.0);

        var point = Measure(series, rateHertz: 1).Curve(0).Single(point => point.TauSeconds == tau);

        Assert.Equal(1, point.Deviation / published, 2e-7);
    }

    [Fact]
    public void EveryPoint_AgreesWithTheDefinition()
    {
        var series = Noise(60_000, white: 1, walk: 0.01).Select(value => (double)(float)value).ToArray();
        var sums = new double[series.Length + 1];
        for (var index = 0; index < series.Length; index++)
        {
            sums[index + 1] = sums[index] + series[index];
        }

        var curve = Measure(series).Curve(0);

        Assert.Equal(20_000, curve[^1].Samples);
        Assert.All(curve, point =>
        {
            var length = (int)point.Samples;
            var variance = Enumerable.Range(0, sums.Length - (2 * length))
                .Average(
                    start => Math.Pow((sums[start + (2 * length)] - (2 * sums[start + length]) + sums[start]) / length, 2) / 2);
            Assert.Equal(1, point.Deviation / Math.Sqrt(variance), length <= 1000 ? 1e-9 : 0.005);
        });
    }

    [Fact]
    public void KnownNoise_IsRecovered()
    {
        const double Density = 0.007, RateWalk = 0.001;

        var figures =
            NoiseFigures.Of(Measure(Noise(720_000, Density * Math.Sqrt(RateHertz / 2), RateWalk / Math.Sqrt(RateHertz))), 0)!;

        Assert.Equal(1, figures.NoiseDensity!.Value / Density, 0.02);
        Assert.Equal(1, figures.RateRandomWalk!.Value / RateWalk, 0.2);
        Assert.True(figures.ReachesFloor);

        // The two lines add up to their least variance, 2NK/√3, where they cross.
        Assert.Equal(1, 0.664 * figures.BiasInstability / Math.Sqrt(2 * Density / Math.Sqrt(2) * RateWalk / Math.Sqrt(3)), 0.1);
    }

    [Fact]
    public void WhiteNoise_HasNoFloor_AndItsOffsetIntervalHolds95Percent()
    {
        var all = Enumerable.Range(0, 100).Select(seed => NoiseFigures.Of(Measure(Noise(3000, 1, 0, seed)), 0)!).ToList();

        Assert.InRange(all.Count(figures => Math.Abs(figures.Offset - 2) <= figures.OffsetMargin), 90, 99);
        Assert.InRange(all.Count(figures => figures.ReachesFloor), 0, 5);
    }

    [Fact]
    public void LostSamples_AreLeftOutRatherThanTakenForZeros()
    {
        var random = new Random(2);

        var allan = Measure(Noise(50_000, 0.1, 0).Select(value => random.NextDouble() < 0.05 ? double.NaN : value));

        Assert.Equal(2, allan.Mean(0), 0.002);
        Assert.Equal(0.1, allan.Curve(0)[0].Deviation, 0.002);
        Assert.Equal(0.01, allan.Curve(0).Single(point => point.Samples == 100).Deviation, 0.001);
    }

    /// <summary>About an offset of 2.</summary>
    private static IEnumerable<double> Noise(int count, double white, double walk, int seed = 1)
    {
        var (random, offset) = (new Random(seed), 2.0);
        return Enumerable.Range(0, count).Select(_ => Normal.Sample(random, offset += Normal.Sample(random, 0, walk), white));
    }

    private static AllanDeviation Measure(IEnumerable<double> series, double rateHertz = RateHertz)
    {
        var allan = new AllanDeviation(1, rateHertz);
        foreach (var value in series)
        {
            var isLost = double.IsNaN(value);
            allan.Add(new Frame(0, [isLost ? 0 : (float)value], [isLost ? SampleState.Missing : SampleState.Measured]));
        }

        return allan;
    }
}
