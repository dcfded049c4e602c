using MotionStream.Server.Tests.Spotting;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Benchmarks.Service;

/// <summary><c>report loss DATA</c>: event F1 through the service and real sockets, against what goes wrong on the way.</summary>
internal sealed class LossReport : IReport
{
    private const int UhhSeeds = 5;
    private const int SimulatedSeeds = 2;

    private static readonly GloveOptions Clean = new("glove");

    private static readonly (string Name, GloveOptions Link)[] Links =
    [
        ("None", Clean),
        .. new[] { 10, 20, 30, 50 }.Select(percent => ($"{percent}% random loss", Lossy(percent))),
        .. new[] { 30, 50 }.Select(percent => ($"{percent}% random loss, 3 copies", Lossy(percent) with { Copies = 3 })),
        ("10% loss in bursts of 10", Clean with { Faults = new() { Loss = 0.1, BurstDatagrams = 10 } }),
        ("300 ms outage every 10 s", Clean with { Faults = new() { OutageSeconds = 0.3 } }),
    ];

    public string Name => "loss";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        var uhh = arguments is [var data]
            ? Directory.GetDirectories(Path.Combine(data, "uhh")).Order().Select(Trial.OfFolder).ToList()
            : [];
        await output.WriteLineAsync("| Fault | uhh, mean | Simulated glove |\n|---|---|---|");
        foreach (var (name, link) in Links)
        {
            var real = await Task.WhenAll(uhh.Select(trial => trial.F1(link, UhhSeeds)));
            await output.WriteLineAsync(
                $"| {name} | {real.Cast<double?>().Average():0.000} | {await Trial.Simulated.F1(link, SimulatedSeeds):0.000} |");
        }
    }

    private static GloveOptions Lossy(int percent) => Clean with { Faults = new FaultPlan { Loss = percent / 100.0 } };
}
