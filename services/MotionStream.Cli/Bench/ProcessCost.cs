using System.Diagnostics;

namespace MotionStream.Cli.Bench;

/// <summary>What this whole process spent over a stretch of time.</summary>
internal sealed record ProcessCost(TimeSpan Elapsed, TimeSpan Cpu, long AllocatedBytes, int FullCollections)
{
    public double Cores => Cpu / Elapsed;

    public static async Task<ProcessCost> OverAsync(double seconds, CancellationToken cancellation)
    {
        var (started, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var (bytes, collections) = (GC.GetTotalAllocatedBytes(precise: true), GC.CollectionCount(2));
        await Task.Delay(TimeSpan.FromSeconds(seconds), cancellation);
        return new ProcessCost(
            Stopwatch.GetElapsedTime(started),
            Environment.CpuUsage.TotalTime - cpu,
            GC.GetTotalAllocatedBytes(precise: true) - bytes,
            GC.CollectionCount(2) - collections);
    }

    public double CpuMicrosecondsPerFrame(BenchLoad load) => Math.Round(Cpu.TotalMicroseconds / FramesOf(load), 2);

    public double BytesPerFrame(BenchLoad load) => Math.Round(AllocatedBytes / FramesOf(load), 1);

    private double FramesOf(BenchLoad load) => (double)load.Gloves * BenchLoad.FrameAt(Elapsed.TotalSeconds);
}
