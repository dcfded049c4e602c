using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Server.Tests.Telemetry;

public sealed class LatencyHistogramTests
{
    [Fact]
    public void Quantile_IsNeverBelowTheTruthNorMuchAbove()
    {
        var random = new Random(1);
        var microseconds = Enumerable.Range(0, 10_000).Select(_ => (long)Math.Exp(random.NextDouble() * 20)).Order().ToList();
        var histogram = new LatencyHistogram();
        microseconds.ForEach(value => histogram.Add(TimeSpan.FromMicroseconds(value)));

        foreach (var rank in new[] { 1, 2500, 5000, 7500, 10_000 })
        {
            var truth = microseconds[rank - 1];
            Assert.InRange(histogram.Quantile((rank - 0.5) / 10_000)!.Value.TotalMicroseconds, truth, (truth * 1.032) + 1);
        }
    }

    [Fact]
    public async Task RecentLatency_ForgetsAfterTenSeconds()
    {
        await using var service = await TestService.Start();
        await service.Replay(Pipeline.Wire.Motion, "glove");
        Assert.NotNull(service.Lab.Latency.Quantile(0.5));

        service.Time.Advance(TimeSpan.FromSeconds(10));

        Assert.Null(service.Lab.Latency.Quantile(0.5));
    }
}
