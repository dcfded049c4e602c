using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace MotionStream.Benchmarks;

/// <summary><c>report NAME</c> runs an <see cref="IReport"/>; any other arguments go to BenchmarkDotNet.</summary>
internal static class Launcher
{
    public static async Task<int> Main(string[] arguments)
    {
        if (arguments is not ["report", .. var rest])
        {
            var job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault();
            BenchmarkSwitcher.FromAssembly(typeof(Launcher).Assembly).Run(arguments, DefaultConfig.Instance.AddJob(job));
            return 0;
        }

        var reports = typeof(Launcher).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IReport)))
            .Select(type => (IReport)Activator.CreateInstance(type)!)
            .ToList();
        if (reports.Find(report => report.Name == rest.FirstOrDefault()) is not { } chosen)
        {
            await Console.Error.WriteLineAsync(
                $"Name a report: {string.Join(", ", reports.Select(report => report.Name).Order())}");
            return 2;
        }

        await chosen.RunAsync(rest[1..], Console.Out);
        return 0;
    }
}
