namespace MotionStream.Cli.Bench;

/// <summary>
/// A run: a warm-up in which gloves join and hot code is compiled, the measured stretch, and a moment's margin.
/// </summary>
internal sealed record BenchTiming(double WarmUpSeconds, double MeasuredSeconds)
{
    private const double MarginSeconds = 0.5;

    public double TotalSeconds => WarmUpSeconds + MeasuredSeconds + MarginSeconds;

    public async Task<ProcessCost> MeasureAsync(FrameLog log, Task sending, CancellationToken cancellation)
    {
        // Should the sender fail, its error surfaces here instead of a wait without end.
        await await Task.WhenAny(log.Started, sending);
        await Task.Delay(TimeSpan.FromSeconds(WarmUpSeconds), cancellation);
        return await ProcessCost.OverAsync(MeasuredSeconds, cancellation);
    }

    public Latencies LatenciesOf(FrameLog log) => Latencies.Of(log.Between(WarmUpSeconds, WarmUpSeconds + MeasuredSeconds));
}
