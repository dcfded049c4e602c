using System.CommandLine;
using MotionStream.Cli.Recognition;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Models;

namespace MotionStream.Cli.Firmware;

internal static class ExportCommand
{
    public static Command Create(Output output)
    {
        var modelPath = new Option<string>("--model") { Description = "A model from train.", HelpName = "M", Required = true };
        var destination =
            new Option<string>("--out") { Description = "The C file to write.", HelpName = "FILE.c", Required = true };
        var side = WearerFlags.SideOption();
        var measure = new Option<string[]>("--measure")
        {
            Description = "A labelled recording, or a folder of them, to compare the glove with the service on. Repeatable.",
            HelpName = "PATH",
        };
        var json = Output.JsonOption();
        var command = new Command("export", "Writes a model as C, for recognition on the glove itself.")
        {
            modelPath, destination, side, measure, json,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var (source, file) = (parsed.GetRequiredValue(modelPath), parsed.GetRequiredValue(destination));

            // It also keeps a slip of the hand from replacing the model itself.
            if (!file.EndsWith(".c", StringComparison.Ordinal))
            {
                throw new InvalidInputException($"{file}: the name of a C file ends in .c");
            }

            var model = Load(source, WearerFlags.SideOf(parsed.GetValue(side)));
            var budget = new GloveBudget(model);
            budget.Require(source);
            var omissions = Omissions.Of(model, RecordingsIn(parsed.GetValue(measure) ?? [], output), cancellation);
            AtomicFile.Write(file, stream =>
            {
                using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
                new ModelSource(model, budget, writer).Write();
            });

            Print(output, file, budget, omissions, parsed.GetValue(json));
            if (model.Data.Verifier is not null && omissions.Measured is null)
            {
                output.Warn(
                    "the glove has no verifier, so it will not give the service's events; to see what that costs, add --measure "
                    + "with a labelled recording that the model did not learn from");
            }

            return Task.CompletedTask;
        });
        return command.WithExample("export --model hand.model --out firmware/esp32/main/model.c");
    }

    private static AdaptiveModel Load(string path, HandSide? side) => MovementModels.Load(path) is AdaptiveModel model
        ? model.With(new RecognitionOptions { Side = side })
        : throw new InvalidInputException($"{path}: cannot run on a glove: only the adaptive method does");

    private static IReadOnlyList<Recording> RecordingsIn(string[] paths, Output output)
    {
        var data = LabelledData.Load(paths, new ReadOptions { Warn = output.Warn });
        return data.Takes is [var take, ..]
            ? throw new InvalidInputException(
                $"{take.Recording.Name}: --measure needs continuous recordings with a 'label' column, and this is a whole take")
            : data.Recordings;
    }

    private static void Print(Output output, string file, GloveBudget budget, Omissions omissions, bool asJson)
    {
        if (asJson)
        {
            output.Json(new
            {
                File = file,
                budget.RateHertz,
                budget.RamBytes,
                budget.FlashBytes,
                budget.ReadBytesPerSecond,
                omissions.LeftOut,
                omissions.Measured,
            });
            return;
        }

        output.Table(
            ["Bytes of", "Needed", "Allowed"],
            [
                ["RAM", $"{budget.RamBytes:N0}", $"{GloveBudget.MostRamBytes:N0}"],
                ["Flash", $"{budget.FlashBytes:N0}", $"{GloveBudget.MostFlashBytes:N0}"],
                ["Flash read each second", $"{budget.ReadBytesPerSecond:N0}", $"{GloveBudget.MostReadBytesPerSecond:N0}"],
            ]);
        omissions.Print(output);
        output.Line($"Saved {file}");
    }
}
