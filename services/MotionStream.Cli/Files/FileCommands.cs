using System.CommandLine;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Files;

internal static class FileCommands
{
    public static IEnumerable<Command> Create(Output output) => [InspectCommand.Create(output), ConvertCommand.Create(output)];
}
