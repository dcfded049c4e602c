using System.CommandLine;
using System.CommandLine.Parsing;
using MotionStream.Cli.Terminal;
using MotionStream.Protocol.Binary;
using MotionStream.Signals;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Cli.Sending;

/// <summary>The flags that <c>simulate</c> and <c>replay</c> share: where to send, how to pack, and what goes wrong.</summary>
internal sealed class SenderFlags
{
    private const string KeyVariable = "MOTIONSTREAM_KEY";
    private const int LongestKeyFileBytes = 1024;

    private readonly FaultFlags _faults = new();

    private readonly Option<double> _speed = new Option<double>("--speed")
    {
        Description = "How many times faster than real time to send.",
        HelpName = "X",
        DefaultValueFactory = _ => 1,
    }.Within(0.01, 1_000_000);

    private readonly Option<int> _frames = new Option<int>("--frames-per-datagram")
    {
        Description = "New frames in each datagram.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    }.Within(1, FramesBody.MaximumFrames);

    private readonly Option<int> _copies = new Option<int>("--copies")
    {
        Description = "Earlier frames that each datagram repeats.",
        HelpName = "N",
    }.Within(0, FramesBody.MaximumFrames - 1);

    private readonly Option<bool> _text = new("--text") { Description = "Send the text format of the first gloves." };

    private readonly Option<string> _keyFile = new("--key-file")
    {
        Description = $"A file that holds the lab key; otherwise it is taken from {KeyVariable}, if that is set.",
        HelpName = "FILE",
    };

    public SenderFlags(Command command)
    {
        foreach (var option in (Option[])[To, Seed, .. OnlyForSending])
        {
            command.Options.Add(option);
        }

        command.Validators.Add(result =>
        {
            if (result.GetValue(_text) && FirstGiven(result, [_frames, _copies, _keyFile]) is { } option)
            {
                result.AddError($"{option.Name} is for the binary format, and cannot go with --text.");
            }
        });
    }

    public Option<ServiceAddresses?> To { get; } = new("--to")
    {
        Description = "The service's UDP address; for a cluster, several with commas between them.",
        HelpName = "HOST:PORT",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ServiceAddresses.Parse,
    };

    public Option<int> Seed { get; } = new("--seed") { Description = "The same seed gives the same run.", HelpName = "N" };

    public IEnumerable<Option> OnlyForSending => [_speed, _frames, _copies, _text, _keyFile, .. _faults.Options];

    public static Option? FirstGiven(CommandResult result, IEnumerable<Option> options) =>
        options.FirstOrDefault(option => result.GetResult(option) is { Implicit: false });

    public double Speed(ParseResult parsed) => parsed.GetValue(_speed);

    public GloveOptions Glove(ParseResult parsed, string id) => new(id)
    {
        IsText = parsed.GetValue(_text),
        FramesPerDatagram = parsed.GetValue(_frames),
        Copies = parsed.GetValue(_copies),
        Key = parsed.GetValue(_text) ? null : ReadKey(parsed.GetValue(_keyFile)),
        Faults = _faults.Plan(parsed, parsed.GetValue(Seed)),
    };

    private static LabKey? ReadKey(string? path) =>
        InvalidInputException.Naming(path ?? KeyVariable, () =>
        {
            var text = path is null ? Environment.GetEnvironmentVariable(KeyVariable) : ReadKeyFile(path);
            return path is null && string.IsNullOrEmpty(text) ? null : new LabKey(text!);
        });

    private static string ReadKeyFile(string path)
    {
        using var reader = File.OpenText(path);
        var text = new char[LongestKeyFileBytes];
        return new string(text, 0, reader.ReadBlock(text)).TrimEnd('\r', '\n');
    }
}
