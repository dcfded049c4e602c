using System.CommandLine;
using System.Text.RegularExpressions;
using MotionStream.Cli.Files;
using MotionStream.Cli.Terminal;
using MotionStream.Protocol.Binary;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Sending;

namespace MotionStream.Cli.Sending;

internal sealed partial class ReplayCommand
{
    // UDP cannot push back, so a hurried replay is held to the load of a dozen gloves.
    private const int MostDatagramsPerSecond = 2500;

    private readonly Argument<string> _file = new("FILE") { Description = "A recording of any supported kind." };
    private readonly Option<string> _glove = new("--glove")
    {
        Description = "The glove's id; the file's name unless given.",
        HelpName = "ID",
    };
    private readonly Option<bool> _json = Output.JsonOption();
    private readonly Output _output;
    private readonly SenderFlags _sending;
    private readonly ReadingFlags _reading;

    private ReplayCommand(Command command, Output output)
    {
        command.Add(_file);
        command.Add(_glove);
        command.Add(_json);
        _output = output;
        _sending = new SenderFlags(command) { To = { Required = true } };
        _reading = new ReadingFlags(command, output);
    }

    public static Command Create(Output output)
    {
        var command = new Command("replay", "Sends a recording to a service as a glove would.");
        command.SetAction(new ReplayCommand(command, output).RunAsync);
        return command.WithExample("replay test.csv --to 127.0.0.1:8080 --speed 4 --loss 0.1 --copies 3");
    }

    /// <summary>The file's name up to its first dot, with dashes for whatever an id may not hold.</summary>
    internal static string IdOf(string path)
    {
        var id = NotForIds().Replace(Path.GetFileName(path).TrimStart('.').Split('.')[0], "-").Trim('-', '_');
        return id.Length == 0 ? "replay" : id[..Math.Min(id.Length, GloveIds.MaximumLength)];
    }

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex NotForIds();

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_file);
        var service = parsed.GetValue(_sending.To)!;
        var nodes = await service.ResolveAsync(cancellation);
        using var reader = _reading.Open(parsed, path);
        var options = _sending.Glove(parsed, parsed.GetValue(_glove) ?? IdOf(path));
        var glove = new SimulatedGlove(FrameSources.InBlocks(reader.Format, reader.Read), options);

        var speed = _sending.Speed(parsed);
        var fastest = MostDatagramsPerSecond * options.FramesPerDatagram / reader.Format.RateHertz;
        var pacing = speed > 1 ? new SenderOptions { MaximumDatagramsPerSecond = MostDatagramsPerSecond } : new SenderOptions();
        var limit = speed > fastest ? $", at no more than {fastest:0.#} times real speed so that it can keep up" : "";
        _output.Progress($"Sending {path} to {service} as {options.Id}{limit}.");

        var report = await UdpSender.SendAsync(nodes, [glove], pacing with { Speed = speed }, cancellation);
        SentSummary.Print(_output, [glove], parsed.GetValue(_json));
        SentSummary.WarnIfUnheard(_output, service, [glove], report);
        cancellation.ThrowIfCancellationRequested();
    }
}
