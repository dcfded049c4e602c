using System.Globalization;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MotionStream.Cli.Demo;
using MotionStream.Pipeline;
using MotionStream.Server;
using MotionStream.Server.Settings;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Sending;
using MotionStream.Testing;

namespace MotionStream.Benchmarks.Service;

/// <summary>
/// <c>report soak [MINUTES]</c>: the service's memory, minute by minute, with 32 gloves in real time under every fault.
/// </summary>
internal sealed class SoakReport : IReport
{
    private const int Gloves = 32;

    public string Name => "soak";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        var minutes = arguments is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 10;
        using var folder = new TemporaryFolder();
        DemoLab.Train(CancellationToken.None).Save(folder.PathOf("soak.model"));
        var anyPort = new IPEndPoint(IPAddress.Loopback, 0);
        await using var service = await MotionStreamService.StartAsync(new ServiceSettings
        {
            Pipeline = new PipelineOptions { Udp = anyPort },
            Http = anyPort,
            ModelPath = folder.PathOf("soak.model"),
            DataFolder = folder.Root,
            LogLevel = LogLevel.Error,
        });
        var lab = service.Services.GetRequiredService<Lab>();
        using var http = new HttpClient { BaseAddress = service.Http };

        var sending = UdpSender.SendAsync(
            service.Udp, [.. Enumerable.Range(1, Gloves).Select(number => Glove(number, (minutes * 60) + 2))]);
        await output.WriteLineAsync(
            "| Minute | Live heap, MB | Working set, MB | Events kept | Received | Lost | Shed | Restarts |\n|---|---|---|---|---|---|---|---|");
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(1));
        for (var minute = 1; minute <= minutes && await timer.WaitForNextTickAsync(); minute++)
        {
            await http.GetStringAsync("/metrics");
            var (gloves, frames) = (lab.Gloves(), lab.Frames);
            await output.WriteLineAsync(
                $"| {minute} | {GC.GetTotalMemory(forceFullCollection: true) / 1e6:0.0} | {Environment.WorkingSet / 1e6:0} "
                + $"| {gloves.Sum(glove => lab.Events.Recent(glove.Id).Count)} | {frames.Received} | {frames.Lost} | {frames.Shed} "
                + $"| {gloves.Sum(glove => glove.Restarts)} |");
        }

        await sending;
    }

    private static SimulatedGlove Glove(int number, double seconds)
    {
        var hand = new HandPerformer(new PerformanceOptions { Person = 100 + number, Seed = number, AimlessShare = 0.2 });
        var faults = new FaultPlan
        {
            Seed = number,
            Loss = 0.05,
            BurstDatagrams = 3,
            OutageSeconds = 0.3,
            Reorder = 0.05,
            Duplicate = 0.02,
            Corrupt = 0.01,
            JitterSeconds = 0.01,
            BunchSeconds = number % 4 == 0 ? 0.1 : 0,
            DriftPartsPerMillion = 20 * (number - (Gloves / 2)),
            WrapCounters = true,
            RebootEverySeconds = 40 + number,
            NewAddressEverySeconds = 25 + number,
            Sensors =
            [
                .. Enumerable.Range(0, (int)seconds / 20)
                .Select(episode => new SensorFault($"{1 + ((number + episode) % 16)}", (SensorFaultKind)(episode % 4))
                {
                    FromSeconds = 20 * episode,
                    UntilSeconds = (20 * episode) + 8,
                }),
            ],
        };
        var options = new GloveOptions($"glove-{number}")
        {
            Copies = number % 3,
            SensorsPerDatagram = number % 5 == 0 ? 6 : 16,
            Faults = faults
        };
        return new SimulatedGlove(FrameSources.Performed(hand, seconds), options);
    }
}
