using System.CommandLine;
using System.CommandLine.Parsing;
using MotionStream.Cli.Classic;
using MotionStream.Cli.Files;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Hands;

namespace MotionStream.Cli.Recognition;

internal static class TrainCommand
{
    private const string Classic = "classic";

    public static Command Create(Output output)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "A folder with a subfolder of takes for each movement, or a recording with a 'label' column.",
            Arity = ArgumentArity.OneOrMore,
        };
        var modelPath =
            new Option<string>("--out") { Description = "The model file to write.", HelpName = "FILE", Required = true };
        var method = new Option<string>("--method") { Description = "How to learn.", DefaultValueFactory = _ => "adaptive" }
            .AcceptOnlyFromAmong("adaptive", Classic);
        var negatives = new Option<string[]>("--negative")
        {
            Description = "A recording, or a folder of them, in which nothing may be recognised. Repeatable.",
            HelpName = "PATH",
        };
        var quick = new Option<bool>("--quick") { Description = "Take the usual settings instead of searching for the best." };
        var side = WearerFlags.SideOption("The hand that the examples were recorded on; right unless given.");
        var json = Output.JsonOption();
        var command = new Command("train", "Learn movements from takes or from a labelled recording.")
        {
            paths, modelPath, method, negatives, quick, side, json,
        };
        bool IsClassic(SymbolResult result) => result.GetResult(method)?.Tokens is [{ Value: Classic }];

        side.Validators.Add(result =>
        {
            if (IsClassic(result))
            {
                result.AddError("--side needs the adaptive method.");
            }
        });
        var classic = new ClassicTraining(command, output, IsClassic);
        var reading = new ReadingFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var destination = parsed.GetRequiredValue(modelPath);
            OutputPaths.RequireFolderOf(destination);
            var data = reading.LoadLabelled(parsed, parsed.GetRequiredValue(paths));
            var negativeFiles = (parsed.GetValue(negatives) ?? []).SelectMany(RecordingsIn);
            var set = new TrainingSet(data.Takes, data.Recordings, negativeFiles.Select(file => reading.ReadAll(parsed, file)));
            if (parsed.GetValue(method) == Classic)
            {
                classic.Run(parsed, set, destination, parsed.GetValue(json), cancellation);
                return Task.CompletedTask;
            }

            var options = new TrainingOptions
            {
                Quick = parsed.GetValue(quick),
                Side = WearerFlags.SideOf(parsed.GetValue(side)) ?? HandSide.Right,
                Progress = new ProgressLines(output),
            };
            var result = MovementTrainer.Train(set, options, cancellation);
            result.Model.Save(destination);
            new TrainingSummary(result, destination).Print(output, parsed.GetValue(json));
            return Task.CompletedTask;
        });
        return command.WithExample("train takes/ --out model.json");
    }

    private static IEnumerable<string> RecordingsIn(string path) =>
        !Directory.Exists(path) ? [path]
        : RecordingFolder.Recordings(path) is [_, ..] files ? files
        : throw new InvalidInputException($"{path}: no recording lies directly in it");

    /// <summary>A line for each step and each tenth. Unlike <see cref="Progress{T}"/>, it keeps them in order.</summary>
    private sealed class ProgressLines(Output output) : IProgress<TrainingProgress>
    {
        private TrainingProgress? _shown;

        public void Report(TrainingProgress value)
        {
            if (value.Step != _shown?.Step || value.Fraction >= _shown.Fraction + 0.1)
            {
                _shown = value;
                output.Progress($"{value.Fraction * 100,3:0}% {value.Step}");
            }
        }
    }
}
