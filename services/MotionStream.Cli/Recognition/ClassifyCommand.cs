using System.CommandLine;
using MotionStream.Cli.Files;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Recognition;

internal static class ClassifyCommand
{
    public static Command Create(Output output)
    {
        var files = new Argument<string[]>("FILE") { Description = "One whole take a file.", Arity = ArgumentArity.OneOrMore };
        var json = Output.JsonOption();
        var command = new Command("classify", "Name the movement in each take.") { files, json };
        var wearer = new WearerFlags(command, withExercise: false);
        var reading = new ReadingFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var model = wearer.Load(parsed);
            var rows = new List<string[]>();
            foreach (var file in parsed.GetRequiredValue(files))
            {
                cancellation.ThrowIfCancellationRequested();
                var (movement, nearest, score) = model.Classify(reading.ReadAll(parsed, file));
                if (parsed.GetValue(json))
                {
                    output.Json(new { File = file, Movement = movement, Nearest = nearest, Score = score });
                }
                else
                {
                    rows.Add([file, movement ?? "(unknown)", nearest, $"{score}"]);
                }
            }

            if (rows.Count > 0)
            {
                output.Table(["File", "Movement", "Nearest", "Score"], rows);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("classify take-1.csv take-2.csv --model model.json");
    }
}
