using System.CommandLine;
using MotionStream.Cli.Evaluation;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Recognition;

internal static class RecognitionCommands
{
    public static IEnumerable<Command> Create(Output output) =>
    [
        TrainCommand.Create(output),
        MatchCommand.Create(output),
        ClassifyCommand.Create(output),
        EvaluateCommand.Create(output),
        RefitCommand.Create(output),
    ];

    public static Option<string> ModelOption() =>
        new("--model") { Description = "A model written by 'motionstream train'.", HelpName = "FILE", Required = true };
}
