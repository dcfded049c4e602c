using System.CommandLine;
using MotionStream.Cli.Analysis;
using MotionStream.Cli.Files;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition;

namespace MotionStream.Cli.Recognition;

internal static class MatchCommand
{
    public static Command Create(Output output)
    {
        var file = new Argument<string>("FILE") { Description = "A continuous recording. Its labels are ignored." };
        var json = Output.JsonOption();
        var command = new Command("match", "Find the movements in a recording, as the service would live.") { file, json };
        var wearer = new WearerFlags(command, withExercise: true);
        var reading = new ReadingFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var model = wearer.Load(parsed);
            using var recording = new AnalysedFile(reading.Open(parsed, parsed.GetRequiredValue(file)), output);
            var events = recording.Events<MovementEvent>(model, cancellation);
            if (parsed.GetValue(json))
            {
                foreach (var movement in events)
                {
                    recording.PrintJson(movement);
                }
            }
            else
            {
                PrintTable(output, events);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("match session.csv --model model.json");
    }

    private static void PrintTable(Output output, IEnumerable<MovementEvent> events)
    {
        var count = 0;
        var rows = events.Select(movement => new[]
        {
            $"{movement.StartSeconds:0.00}", $"{movement.EndSeconds:0.00}", movement.Movement, $"{movement.Confidence:0.00}",
            $"{movement.Score}", $"{movement.Range}", $"{movement.Tempo:0.00}", movement.Advice ?? "",
        });
        foreach (var table in rows.Chunk(TextTable.RowsAtOnce))
        {
            output.Table(["Start, s", "End, s", "Movement", "Confidence", "Score", "Range, %", "Tempo", "Advice"], table);
            count += table.Length;
        }

        output.Line(count == 1 ? "1 movement." : $"{count} movements.");
    }
}
