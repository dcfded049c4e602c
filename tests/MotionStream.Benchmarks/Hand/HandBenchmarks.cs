using BenchmarkDotNet.Attributes;
using MotionStream.Simulation.Hand;

namespace MotionStream.Benchmarks.Hand;

[MemoryDiagnoser]
public class HandBenchmarks
{
    private readonly HandPerformer _performer = new(new PerformanceOptions { AimlessShare = 0.5 });

    [Benchmark]
    public float Frame() => _performer.Next().Values[0];
}
