using MotionStream.Signals.Filters;

namespace MotionStream.Signals.Tests.Filters;

public sealed class FilterTests
{
    private const double RateHertz = 200;

    [Theory]
    [InlineData(2, 2.5)]
    [InlineData(2, 5)]
    [InlineData(4, 5)]
    [InlineData(4, 10)]
    public void Butterworth_HasItsTextbookGain(int order, double hertz)
    {
        var ratio = Math.Pow(Math.Tan(Math.PI * hertz / RateHertz) / Math.Tan(Math.PI * 5 / RateHertz), order);

        Assert.Equal(1 / double.Hypot(1, ratio), Gain(Butterworth.LowPass(5, RateHertz, order), hertz), 1e-6);
        Assert.Equal(ratio / double.Hypot(1, ratio), Gain(Butterworth.HighPass(5, RateHertz, order), hertz), 1e-6);
    }

    [Fact]
    public void Butterworth_StartsWithoutRinging()
    {
        var (low, high) = (Butterworth.LowPass(1, RateHertz, 4), Butterworth.HighPass(1, RateHertz, 4));
        for (var index = 0; index < 100; index++)
        {
            Assert.Equal(9.8, low.Next(9.8), 1e-9);
            Assert.Equal(0, high.Next(9.8), 1e-9);
        }
    }

    [Fact]
    public void MovingAverage_ForgetsAWildSample()
    {
        var average = new MovingAverage(4);
        foreach (var value in new[] { 1e30, 0, 0, 0, 0, 1, 2, 3, 4 })
        {
            average.Next(value);
        }

        Assert.Equal((2.5, 1.25), (average.Mean, average.Variance));
    }

    private static double Gain(Butterworth filter, double hertz)
    {
        var settled = Enumerable.Range(0, 2000)
            .Select(index => filter.Next(Math.Sin(Math.Tau * hertz * index / RateHertz))).ToArray()[1200..];
        return Math.Sqrt(2 * settled.Average(value => value * value));
    }
}
