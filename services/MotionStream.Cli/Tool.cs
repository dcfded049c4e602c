using System.CommandLine;
using System.CommandLine.Parsing;
using MotionStream.Cli.Analysis;
using MotionStream.Cli.Bench;
using MotionStream.Cli.Demo;
using MotionStream.Cli.Files;
using MotionStream.Cli.Firmware;
using MotionStream.Cli.Recognition;
using MotionStream.Cli.Sending;
using MotionStream.Cli.Serving;
using MotionStream.Cli.Terminal;
using MotionStream.Signals;

namespace MotionStream.Cli;

/// <summary>The <c>motionstream</c> command: its subcommands, and the exit code for each way in which they end.</summary>
internal static class Tool
{
    private const int BadInput = 1;
    private const int BadUsage = 2;
    private const int Interrupted = 130;

    // The service needs this long, after Ctrl+C or SIGTERM, to drain its gloves and close its recordings.
    private static readonly TimeSpan ShutdownGrace = TimeSpan.FromSeconds(20);

    public static async Task<int> RunAsync(string[] arguments, Output output, CancellationToken cancellation)
    {
        var root = CreateRoot(output);
        var parsed = Parse(root, arguments);
        if (parsed.Errors.Count > 0)
        {
            var path = "";
            for (var result = parsed.CommandResult; result.Parent is CommandResult parent; result = parent)
            {
                path = $"{result.Command.Name} {path}";
            }

            output.Fail($"{parsed.Errors[0].Message} See 'motionstream {path}--help'.");
            return BadUsage;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = output.Results,
                Error = output.Messages,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = ShutdownGrace,
            };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception error)
        {
            var isExpected = error is InvalidInputException or IOException or UnauthorizedAccessException;
            output.Fail(isExpected ? error.Message : $"internal error ({error.GetType().Name}): {error.Message}");
            return BadInput;
        }
    }

    public static RootCommand CreateRoot(Output output)
    {
        var root = new RootCommand("Recognises movements from inertial gloves, live and in files.");
        foreach (var command in Commands(output))
        {
            root.Add(command);
        }

        return root;
    }

    /// <summary>With no response files, since a file whose name begins with @ would be read as a list of arguments.</summary>
    public static ParseResult Parse(RootCommand root, string[] arguments) =>
        root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static IEnumerable<Command> Commands(Output output) =>
    [
        DemoCommand.Create(output),
        ServeCommand.Create(output),
        .. RecognitionCommands.Create(output),
        .. AnalysisCommands.Create(output),
        SimulateCommand.Create(output),
        ReplayCommand.Create(output),
        ExportCommand.Create(output),
        .. FileCommands.Create(output),
        BenchCommand.Create(output),
        BenchSender.Create(output),
    ];
}
