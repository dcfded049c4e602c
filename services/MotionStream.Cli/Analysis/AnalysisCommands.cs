using System.CommandLine;
using MotionStream.Cli.Analysis.Gait;
using MotionStream.Cli.Analysis.Onset;
using MotionStream.Cli.Analysis.Power;
using MotionStream.Cli.Analysis.Quality;
using MotionStream.Cli.Legs;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Analysis;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> Create(Output output) =>
    [
        new Command("analyze", "Run an analyser on a recording, as the service would live.")
        {
            GaitCommand.Create(output),
            PowerCommand.Create(output),
            OnsetCommand.Create(output),
            NoiseCommand.Create(output),
            OrientationCommand.Create(output),
            AnalyzeActivityCommand.Create(output),
            AnalyzeShankCommand.Create(output),
        }.WithExample("analyze gait walk.csv --report gait.html"),
        new Command("fit", "Train an analyser that learns.")
        {
            FitOnsetCommand.Create(output),
            FitLegsCommand.Activity(output),
            FitLegsCommand.Shank(output),
        }.WithExample("fit onset turns.csv --out onset.json"),
    ];
}
