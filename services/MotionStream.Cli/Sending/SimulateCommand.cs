using System.CommandLine;
using System.CommandLine.Parsing;
using MotionStream.Cli.Terminal;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Sending;

namespace MotionStream.Cli.Sending;

internal sealed class SimulateCommand
{
    private const double UsualSeconds = 60;

    private readonly Option<string> _out = new("--out")
    {
        Description = "Write labelled files to this folder instead.",
        HelpName = "DIR",
    };
    private readonly Option<int> _gloves = Count("--gloves", "How many gloves, each on another person.", 1, 2048);
    private readonly Option<int> _people = Count("--people", "With --out: how many people perform the takes.", 3, 20);
    private readonly Option<int> _takes = Count("--takes", "With --out: each person's takes of each movement.", 3, 20);

    private readonly Option<double> _seconds = new Option<double>("--seconds")
    {
        Description = "How long each glove performs. A movement under way is finished.",
        HelpName = "S",
        DefaultValueFactory = _ => UsualSeconds,
    }.Within(0.01, 10_000_000);

    private readonly Option<string[]> _movements = new Option<string[]>("--movement")
    {
        Description = $"Perform only this one of {string.Join(", ", HandMovements.All)}. Repeatable.",
        HelpName = "NAME",
    }.AcceptOnlyFromAmong([.. HandMovements.All]);

    private readonly Option<bool> _json = Output.JsonOption();
    private readonly Output _output;
    private readonly SenderFlags _sending;

    private SimulateCommand(Command command, Output output)
    {
        foreach (var option in (Option[])[_gloves, _seconds, _movements, _out, _people, _takes, _json])
        {
            command.Add(option);
        }

        _output = output;
        _sending = new SenderFlags(command);
        command.Validators.Add(Validate);
    }

    public static Command Create(Output output)
    {
        var command =
            new Command("simulate", "Simulates gloves: live to a service (--to), or as files with true labels (--out).");
        command.SetAction(new SimulateCommand(command, output).RunAsync);
        return command.WithExample("simulate --to 127.0.0.1:8080 --gloves 4 --seconds 30 --loss 0.05 --drop-sensor 7@10-20");
    }

    private static Option<int> Count(string name, string description, int usual, int most) =>
        new Option<int>(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => usual }.Within(1, most);

    private void Validate(CommandResult result)
    {
        var isLive = result.GetResult(_sending.To) is not null;
        if (isLive == result.GetResult(_out) is not null)
        {
            result.AddError("Give either --to HOST:PORT or --out DIR.");
        }
        else if (SenderFlags.FirstGiven(result, isLive ? [_people, _takes] : _sending.OnlyForSending) is { } option)
        {
            result.AddError($"{option.Name} goes only with {(isLive ? "--out" : "--to")}.");
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var movements = parsed.GetValue(_movements) is [_, ..] chosen ? [.. chosen.Distinct()] : HandMovements.All;
        var performance = new PerformanceOptions { Seed = parsed.GetValue(_sending.Seed), Movements = movements };
        var wearers = SimulatedFiles.Wearers(performance, parsed.GetValue(_gloves));
        if (parsed.GetValue(_out) is not { } folder)
        {
            await SendAsync(parsed, wearers, cancellation);
            return;
        }

        var files = new SimulatedFiles(folder, parsed.GetValue(_seconds), cancellation);
        files.WriteTakes(performance, parsed.GetValue(_people), parsed.GetValue(_takes));
        files.WriteRecordings(wearers);
        files.Print(_output, parsed.GetValue(_json));
    }

    private async Task SendAsync(ParseResult parsed, IReadOnlyList<PerformanceOptions> wearers, CancellationToken cancellation)
    {
        var service = parsed.GetValue(_sending.To)!;
        var nodes = await service.ResolveAsync(cancellation);
        var (common, seconds, asJson) = (_sending.Glove(parsed, ""), parsed.GetValue(_seconds), parsed.GetValue(_json));
        SimulatedGlove[] gloves =
        [
            .. wearers.Select((wearer, index) =>
            {
                var id = $"sim-{index + 1}";
                var faults = common.Faults with { Seed = unchecked((common.Faults.Seed * wearers.Count) + index) };
                var hand = FrameSources.Performed(new HandPerformer(wearer), seconds, movement => Report(id, movement, asJson));
                return new SimulatedGlove(hand, common with { Id = id, Faults = faults });
            }),
        ];

        _output.Progress($"Sending {gloves.Length} {(gloves.Length == 1 ? "glove" : "gloves")} to {service} for {seconds} s.");
        var report =
            await UdpSender.SendAsync(nodes, gloves, new SenderOptions { Speed = _sending.Speed(parsed) }, cancellation);
        SentSummary.Print(_output, gloves, asJson);
        SentSummary.WarnIfUnheard(_output, service, gloves, report);
        cancellation.ThrowIfCancellationRequested();
    }

    private void Report(string glove, LabelledInterval movement, bool asJson)
    {
        var (start, end) = (Math.Round(movement.StartSeconds, 3), Math.Round(movement.EndSeconds, 3));
        if (asJson)
        {
            _output.Json(new { Glove = glove, Movement = movement.Label, Start = start, End = end });
        }
        else
        {
            _output.Line($"{glove,-9}{start,9:0.00} to {end,7:0.00} s  {movement.Label}");
        }
    }
}
