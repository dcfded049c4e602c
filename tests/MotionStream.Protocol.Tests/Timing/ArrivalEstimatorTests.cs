using MotionStream.Protocol.Timing;

namespace MotionStream.Protocol.Tests.Timing;

public class ArrivalEstimatorTests
{
    [Theory]
    [InlineData(212, 0, 0, 0)]
    [InlineData(200, 0, 0.001, 0)]
    [InlineData(100, 0, 0.001, 0)]
    [InlineData(400, 0, 0.0005, 0)]
    [InlineData(205, 0.1, 0.001, 0)]
    [InlineData(205, 0.3, 0.001, 0)]
    [InlineData(205, 0.45, 0.001, 0)]
    [InlineData(205, 0, 0.004, 0)]
    [InlineData(212, 0, 0.02, 0)]
    [InlineData(212, 0.1, 0.02, 0)]
    [InlineData(212, 0, 0, 0.1)]
    [InlineData(212, 0, 0.001, 0.02)]
    [InlineData(212, 0, 0, 0.01)]
    [InlineData(212, 0, 0, 0.4)]
    [InlineData(212, 0.1, 0, 0.25)]
    public void AMinuteOfArrivals_RateAndLossAreClose(double rateHertz, double loss, double jitterSeconds, double bunchSeconds)
    {
        var estimate = Estimate(rateHertz, loss, jitterSeconds, bunchSeconds);

        Assert.Equal(rateHertz, estimate.RateHertz, 0.02 * rateHertz);
        Assert.Equal(estimate.TrueLoss, estimate.Loss, 0.02);
    }

    [Fact]
    public void JitterOfNearlyAPeriod_HidesSomeOfTheLoss()
    {
        var estimate = Estimate(205, 0.1, 0.004, 0);

        Assert.InRange(estimate.Loss, estimate.TrueLoss - 0.04, estimate.TrueLoss);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 64)]
    public void GapOf300Milliseconds_LostOnlyIfTheFramesNeverCome(bool areDropped, int expectedLost)
    {
        for (var start = 500; start < 640; start += 7)
        {
            var estimator = new ArrivalEstimator(212);
            var lost = Enumerable.Range(0, 1500)
                .Select(frame => (Frame: frame, IsInGap: frame >= start && frame < start + 64))
                .Where(sent => !(sent.IsInGap && areDropped))
                .Sum(sent => estimator.Add((sent.IsInGap ? start + 64 : sent.Frame) / 212.0));

            Assert.Equal(expectedLost, lost, 1.0);
        }
    }

    private static (double RateHertz, double Loss, double TrueLoss) Estimate(
        double rateHertz, double loss, double jitterSeconds, double bunchSeconds)
    {
        var (random, estimator) = (new Random(1), new ArrivalEstimator(212));
        var (sent, lost, estimated, arrival) = ((int)(60 * rateHertz), 0, 0L, 0.0);
        for (var frame = 0; frame < sent; frame++)
        {
            if (random.NextDouble() < loss)
            {
                lost++;
                continue;
            }

            var seconds = frame / rateHertz;
            seconds = bunchSeconds > 0 ? Math.Ceiling(seconds / bunchSeconds) * bunchSeconds : seconds;
            arrival = Math.Max(arrival + 1e-5, seconds + (jitterSeconds * random.NextDouble()));
            estimated += estimator.Add(arrival);
        }

        return (estimator.RateHertz, (double)estimated / sent, (double)lost / sent);
    }
}
