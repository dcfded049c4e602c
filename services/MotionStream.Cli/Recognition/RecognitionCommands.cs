using System.CommandLine;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Recognition;

internal static class RecognitionCommands
{
    public static IEnumerable<Command> Create(Output output) => [];
}
