using System.CommandLine;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Analysis;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> Create(Output output) =>
    [
        new Command("analyze", "Run an analyser on a recording, as the service would live.")
        {
        }.WithExample("analyze gait walk.csv --report gait.html"),
        new Command("fit", "Train an analyser that learns.")
        {
        }.WithExample("fit onset turns.csv --out onset.json"),
    ];
}
