using System.CommandLine;
using MotionStream.Cli.Terminal;
using MotionStream.Server;
using MotionStream.Server.Settings;

namespace MotionStream.Cli.Serving;

internal static class ServeCommand
{
    public static Command Create(Output output)
    {
        var secrets =
            string.Join(", ", Setting.All.Where(setting => setting.IsSecret).Select(setting => setting.EnvironmentVariable));
        var file = new Option<string>("--settings")
        {
            HelpName = "FILE",
            Description = "A JSON file of these options by name. Each is also read from MOTIONSTREAM_NAME. "
                + $"Secrets have no flag: {secrets}.",
        };
        var flags = Setting.All.Where(setting => !setting.IsSecret).ToDictionary(
            setting => setting.Name,
            setting =>
                new Option<string>($"--{setting.Name}") { HelpName = setting.ValueName, Description = setting.Description });
        var json = Output.JsonOption();

        var command =
            new Command("serve", "Runs the service: gloves in over UDP; events, metrics and the console out over HTTP.");
        foreach (var option in (Option[])[.. flags.Values, file, json])
        {
            command.Add(option);
        }

        command.SetAction(async (parsed, cancellation) =>
        {
            var values = new SettingValues();
            if ((parsed.GetValue(file) ?? Environment.GetEnvironmentVariable("MOTIONSTREAM_SETTINGS")) is { Length: > 0 } path)
            {
                values.AddFile(path);
            }

            values.AddEnvironment(Environment.GetEnvironmentVariable);
            foreach (var (name, flag) in flags)
            {
                values.AddFlag(name, parsed.GetValue(flag));
            }

            await using var service = await MotionStreamService.StartAsync(ServiceSettings.From(values));
            Announce(service, parsed.GetValue(json), output);
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, service.Stopping);
            await Task.Delay(Timeout.Infinite, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // Akka.Hosting overwrites the code with -1 once a downed node's actors have stopped.
            return Environment.ExitCode == 0 ? 0 : 1;
        });
        return command.WithExample("serve --model hand.model --data lab-data");
    }

    private static void Announce(MotionStreamService service, bool asJson, Output output)
    {
        if (asJson)
        {
            output.Json(new { Udp = service.Udp.ToString(), service.Http });
        }
        else
        {
            output.Line($"Gloves send to UDP {service.Udp}. The console is at {service.Http}");
        }
    }
}
