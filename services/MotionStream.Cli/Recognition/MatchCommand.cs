using System.CommandLine;
using MotionStream.Cli.Files;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Recognition;

internal static class MatchCommand
{
    public static Command Create(Output output)
    {
        var file = new Argument<string>("FILE") { Description = "A continuous recording. Its labels are ignored." };
        var modelPath = RecognitionCommands.ModelOption();
        var json = Output.JsonOption();
        var command =
            new Command("match", "Find the movements in a recording, as the service would live.") { file, modelPath, json };
        var reading = new ReadingFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var model = MovementModels.Load(parsed.GetRequiredValue(modelPath));
            var path = parsed.GetRequiredValue(file);
            using var reader = reading.Open(parsed, path);
            var events = Spot(model, reader, cancellation);
            if (parsed.GetValue(json))
            {
                foreach (var movement in events)
                {
                    output.Results.WriteLine(EventJson.Serialize(Path.GetFileNameWithoutExtension(path), movement));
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

    /// <summary>Reads block by block, so that a file of any length takes the same memory.</summary>
    private static IEnumerable<MovementEvent> Spot(IMovementModel model, RecordingReader reader, CancellationToken cancellation)
    {
        var session = new AnalysisSession(reader.Format, CreateAnalyser(model, reader));
        var block = new FrameSequence(reader.Format.Layout.ChannelCount);
        var events = new List<MotionEvent>();
        for (var hasMore = true; hasMore; events.Clear())
        {
            cancellation.ThrowIfCancellationRequested();
            hasMore = reader.Read(block);
            if (hasMore)
            {
                session.Process(block, events);
            }
            else
            {
                session.Finish(events);
            }

            foreach (var movement in events.OfType<MovementEvent>())
            {
                yield return movement;
            }
        }
    }

    private static IAnalyser CreateAnalyser(IMovementModel model, RecordingReader reader)
    {
        try
        {
            return model.Create(reader.Format);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{reader.Name}: {error.Message}", error);
        }
    }

    private static void PrintTable(Output output, IEnumerable<MovementEvent> events)
    {
        // A table is laid out in memory, at many times the size of its text.
        const int RowsPerTable = 500;
        var count = 0;
        var rows = events.Select(movement => new[]
        {
            $"{movement.StartSeconds:0.00}", $"{movement.EndSeconds:0.00}", movement.Movement, $"{movement.Score}",
            $"{movement.Tempo:0.00}", movement.Advice ?? "",
        });
        foreach (var table in rows.Chunk(RowsPerTable))
        {
            output.Table(["Start, s", "End, s", "Movement", "Score", "Tempo", "Advice"], table);
            count += table.Length;
        }

        output.Line(count == 1 ? "1 movement." : $"{count} movements.");
    }
}
