using System.CommandLine;
using MotionStream.Biomechanics.Onset;
using MotionStream.Cli.Files;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Analysis.Onset;

internal static class FitOnsetCommand
{
    // About 80 minutes at 1 kHz.
    private const long MostFrames = 5_000_000;

    public static Command Create(Output output)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Recordings, or folders of them, whose label column marks each turn from its start.",
            Arity = ArgumentArity.OneOrMore,
        };
        var destination =
            new Option<string>("--out") { Description = "Where to write the model.", HelpName = "M", Required = true };
        var method = AnalysisOptions.Choice<OnsetMethod>("--method", "The rule to fit.");
        var window = new Option<int>("--window")
        {
            Description = "How many samples before the newest the rule looks at.",
            HelpName = "N",
            DefaultValueFactory = _ => new OnsetTraining().Window,
        }.Within(0, OnsetRule.LongestWindow);
        var (sensor, tolerance, json) = (OnsetOptions.Sensor(), OnsetOptions.Tolerance(), Output.JsonOption());
        var command = new Command("onset", "Fit a rule for the start of a turn.")
        {
            paths, destination, method, window, sensor, tolerance, json,
        };
        var reading = new ReadingFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var modelPath = parsed.GetRequiredValue(destination);
            OutputPaths.RequireFolderOf(modelPath);
            var training = new OnsetTraining
            {
                Method = parsed.GetValue(method),
                Window = parsed.GetValue(window),
                Sensor = parsed.GetValue(sensor),
                ToleranceSeconds = parsed.GetOptional(tolerance),
            };
            var (model, score) =
                OnsetTrainer.Fit(Read(parsed.GetRequiredValue(paths), reading.Options(parsed)), training, cancellation);
            model.Save(modelPath);
            if (parsed.GetValue(json))
            {
                output.Json(new
                {
                    Model = modelPath,
                    training.Method,
                    score.Turns,
                    score.TruePositiveRate,
                    score.FalseDiscoveryRate,
                    score.DelaySeconds,
                });
            }
            else
            {
                TextTable.Of(OnsetOptions.Figures(score)).Print(output);
                output.Line(
                    $"Wrote {modelPath}. These figures are on the training data; 'analyze onset' scores other recordings.");
            }

            return Task.CompletedTask;
        });
        return command.WithExample("fit onset turns.csv --out onset.json");
    }

    private static List<Recording> Read(string[] paths, ReadOptions options)
    {
        var recordings = new List<Recording>();
        var frames = 0L;
        foreach (var path in paths.SelectMany(path => Directory.Exists(path) ? TrainingFolder.Recordings(path) : [path]))
        {
            recordings.Add(RecordingReader.ReadAll(path, options));
            if (recordings[^1].Labels.Count == 0)
            {
                throw new InvalidInputException($"{path}: has no labels, so its turns would be learnt as rest");
            }

            if ((frames += recordings[^1].Frames.Count) > MostFrames)
            {
                throw new InvalidInputException($"{path}: fitting takes at most {MostFrames / 1_000_000} million frames in all");
            }
        }

        return recordings.Count > 0 ? recordings : throw new InvalidInputException($"{paths[0]}: holds no recordings");
    }
}
