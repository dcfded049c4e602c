using System.CommandLine;
using MotionStream.Cli.Files;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Recognition.Training;
using MotionStream.Signals;
using MotionStream.Signals.Hands;

namespace MotionStream.Cli.Recognition;

internal static class RefitCommand
{
    public static Command Create(Output output)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "A known movement or two, as the sensors now sit: a folder with a subfolder of takes for each, "
                + "or a recording with a 'label' column.",
            Arity = ArgumentArity.OneOrMore,
        };
        var modelPath = RecognitionCommands.ModelOption();
        var fitPath =
            new Option<string>("--out") { Description = "The file to write, for --fit.", HelpName = "FILE", Required = true };
        var sideWord = WearerFlags.SideOption();
        var json = Output.JsonOption();
        var command = new Command("refit", "Find how the sensors are turned from how a model was taught.")
        {
            paths, modelPath, fitPath, sideWord, json,
        };
        var reading = new ReadingFlags(command, output);
        command.SetAction(parsed =>
        {
            var (source, destination) = (parsed.GetRequiredValue(modelPath), parsed.GetRequiredValue(fitPath));
            OutputPaths.RequireFolderOf(destination);
            var model = MovementModels.Load(source) as AdaptiveModel
                ?? throw new InvalidInputException($"{source}: only a model of the adaptive method can be re-fitted");
            var side = WearerFlags.SideOf(parsed.GetValue(sideWord)) ?? model.Side;
            var data = reading.LoadLabelled(parsed, parsed.GetRequiredValue(paths));

            var turns = model.With(new RecognitionOptions { Side = side })
                .Refit([.. new TrainingSet(data.Takes, data.Recordings).AllTakes()]);

            StoredFit.Of(side, turns).Save(destination);
            Turned[] turned = [.. turns.Select(each => new Turned(each.Key, (int)MathF.Round(Mounting.DegreesOf(each.Value))))];
            if (parsed.GetValue(json))
            {
                output.Json(new { Fit = destination, Side = side, Turned = turned });
            }
            else
            {
                PrintTable(output, turned, destination);
            }
        });
        return command.WithExample("refit known-takes/ --model model.json --out fit.json");
    }

    private static void PrintTable(Output output, Turned[] turned, string destination)
    {
        if (turned.Length > 0)
        {
            output.Table(["Sensor", "Turned by"], turned.Select(each => new[] { each.Sensor, $"{each.Degrees}°" }));
        }
        else
        {
            output.Line("No sensor is turned enough to matter.");
        }

        output.Line($"Saved {destination}. Give it to match, classify or evaluate with --fit.");
    }

    private sealed record Turned(string Sensor, int Degrees);
}
