using System.CommandLine;
using MotionStream.Cli.Firmware;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Sending;

internal static class SendingCommands
{
    public static IEnumerable<Command> Create(Output output) =>
        [SimulateCommand.Create(output), ReplayCommand.Create(output), ExportCommand.Create(output)];
}
