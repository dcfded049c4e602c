using System.CommandLine;
using System.Net;
using System.Net.NetworkInformation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MotionStream.Cli.Terminal;
using MotionStream.Pipeline;
using MotionStream.Server;
using MotionStream.Server.Settings;
using MotionStream.Simulation.Sending;

namespace MotionStream.Cli.Demo;

internal sealed class DemoCommand(Output output)
{
    private readonly Option<int> _gloves = new Option<int>("--gloves")
    {
        Description = "How many gloves to simulate.",
        HelpName = "N",
        DefaultValueFactory = _ => 8,
    }.Within(1, 512);

    private readonly Option<double> _seconds = new Option<double>("--seconds")
    {
        Description = "Stop after this long, instead of at Ctrl+C.",
        HelpName = "S",
    }.Within(1, 86_400);

    private readonly Option<string> _http =
        new("--http") { Description = "The console's address; port 5080, or any if that is busy.", HelpName = "HOST:PORT" };

    private readonly Option<bool> _json = Output.JsonOption();

    public static Command Create(Output output)
    {
        var demo = new DemoCommand(output);
        var command = new Command("demo", "Trains on a simulated hand, and shows the service recognising simulated gloves.")
        {
            demo._gloves, demo._seconds, demo._http, demo._json,
        };
        command.SetAction(demo.RunAsync);
        return command.WithExample("demo --gloves 8");
    }

    private static IPEndPoint UsualOrFreePort()
    {
        var usual = new ServiceSettings().Http;
        var isBusy = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
            .Any(listener => listener.Port == usual.Port);
        return isBusy ? new IPEndPoint(usual.Address, 0) : usual;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("motionstream-demo-");
        try
        {
            var settings = new ServiceSettings
            {
                Pipeline = new PipelineOptions { Udp = new IPEndPoint(IPAddress.Loopback, 0) },
                Http = parsed.GetValue(_http) is { } http ? NetworkAddresses.ParseEndPoint(http) : UsualOrFreePort(),
                ModelPath = Path.Combine(folder.FullName, "demo.model"),
                DataFolder = folder.FullName,
                LogLevel = LogLevel.Error,
            };
            output.Progress("Training on takes of a simulated hand...");
            DemoLab.Train(cancellation).Save(settings.ModelPath);
            await ShowAsync(parsed, settings, cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private async Task ShowAsync(ParseResult parsed, ServiceSettings settings, CancellationToken cancellation)
    {
        var scoreboard = new Scoreboard(output, parsed.GetValue(_json));
        var seconds = parsed.GetValue(_seconds) is > 0 and var limit ? limit : double.PositiveInfinity;
        var gloves = DemoLab.Gloves(parsed.GetValue(_gloves), seconds, scoreboard.AddPerformed);
        await using (var service = await MotionStreamService.StartAsync(settings))
        {
            service.Services.GetRequiredService<Lab>().Events.Listen(scoreboard.AddRecognised);
            output.Progress(
                $"{gloves.Count} simulated gloves, worn by people that the model has not seen, send to UDP {service.Udp}.");
            output.Progress($"The console is at {service.Http} (nothing done there is kept). Ctrl+C stops.");
            scoreboard.PrintHeading();

            var sending = UdpSender.SendAsync(service.Udp, gloves, stop: cancellation);
            while (await Task.WhenAny(sending, Task.Delay(Scoreboard.RefreshInterval, CancellationToken.None)) != sending)
            {
                scoreboard.PrintSettled();
            }

            await sending;
        }

        scoreboard.PrintRest();
    }
}
