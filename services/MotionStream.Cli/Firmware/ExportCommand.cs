using System.CommandLine;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Signals;
using MotionStream.Signals.Models;

namespace MotionStream.Cli.Firmware;

internal static class ExportCommand
{
    public static Command Create(Output output)
    {
        var model = new Option<string>("--model") { Description = "A model from train.", HelpName = "M", Required = true };
        var destination =
            new Option<string>("--out") { Description = "The C file to write.", HelpName = "FILE.c", Required = true };
        var json = Output.JsonOption();
        var command =
            new Command("export", "Writes a model as C, for recognition on the glove itself.") { model, destination, json };
        command.SetAction(parsed =>
        {
            var file = parsed.GetRequiredValue(destination);
            Print(output, file, Export(parsed.GetRequiredValue(model), file), parsed.GetValue(json));
        });
        return command.WithExample("export --model hand.model --out firmware/esp32/main/model.c");
    }

    private static GloveBudget Export(string modelPath, string destination)
    {
        // It also keeps a slip of the hand from replacing the model itself.
        if (!destination.EndsWith(".c", StringComparison.Ordinal))
        {
            throw new InvalidInputException($"{destination}: the name of a C file ends in .c");
        }

        var model = MovementModels.Load(modelPath) as AdaptiveModel
            ?? throw new InvalidInputException($"{modelPath}: cannot run on a glove: only the adaptive method does");
        var budget = new GloveBudget(model);
        budget.Require(modelPath);
        AtomicFile.Write(destination, stream =>
        {
            using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
            new ModelSource(model, budget, writer).Write();
        });
        return budget;
    }

    private static void Print(Output output, string file, GloveBudget budget, bool asJson)
    {
        if (asJson)
        {
            output.Json(new { File = file, budget.RateHertz, budget.RamBytes, budget.FlashBytes, budget.ReadBytesPerSecond });
            return;
        }

        output.Table(
            ["Bytes of", "Needed", "Allowed"],
            [
                ["RAM", $"{budget.RamBytes:N0}", $"{GloveBudget.MostRamBytes:N0}"],
                ["Flash", $"{budget.FlashBytes:N0}", $"{GloveBudget.MostFlashBytes:N0}"],
                ["Flash read each second", $"{budget.ReadBytesPerSecond:N0}", $"{GloveBudget.MostReadBytesPerSecond:N0}"],
            ]);
        output.Line($"Saved {file}");
    }
}
