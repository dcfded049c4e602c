using MotionStream.Server.Tests.Spotting;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Benchmarks.Service;

/// <summary>
/// <c>report dead-sensors</c>: event F1 of the simulated glove through the service, with each pair of sensors dead.
/// </summary>
internal sealed class DeadSensorsReport : IReport
{
    public string Name => "dead-sensors";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        var scores = new List<(string Pair, double F1)>();
        foreach (var (first, second) in from first in Enumerable.Range(1, 16)
                                        from second in Enumerable.Range(
            first + 1, 16 - first)
                                        select (first, second))
        {
            var faults = new FaultPlan { Sensors = [new SensorFault($"{first}"), new SensorFault($"{second}")] };
            scores.Add(
                ($"{first} and {second}", await Trial.Simulated.F1(
                    new GloveOptions("glove") { FramesPerDatagram = 6, Faults = faults })));
        }

        await output.WriteLineAsync($"Mean F1 over {scores.Count} pairs: {scores.Average(score => score.F1):0.000}. The worst:");
        foreach (var (pair, f1) in scores.OrderBy(score => score.F1).Take(5))
        {
            await output.WriteLineAsync($"  {pair}: {f1:0.000}");
        }
    }
}
