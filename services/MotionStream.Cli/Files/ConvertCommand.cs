using System.CommandLine;
using MotionStream.Cli.Terminal;
using MotionStream.Recordings;
using MotionStream.Signals;

namespace MotionStream.Cli.Files;

internal static class ConvertCommand
{
    public static Command Create(Output output)
    {
        var source = new Argument<string>("IN") { Description = "A recording of any supported kind." };
        var target = new Argument<string>("OUT") { Description = "The file to write: .csv, .csv.gz, .xdf or .xdf.gz." };
        var counts =
            new Option<bool>("--counts") { Description = "Write CSV as a glove's counts (gxRaw_1) instead of °/s and g." };
        var json = Output.JsonOption();
        var command = new Command("convert", "Writes a recording as our CSV or as XDF.") { source, target, counts, json };
        var reading = new ReadingFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var (from, to) = (parsed.GetRequiredValue(source), parsed.GetRequiredValue(target));
            if (OutputPaths.AreSame(from, to))
            {
                throw new InvalidInputException($"{to}: would replace the original; give the new file another name");
            }

            using var reader = reading.Open(parsed, from);
            RecordingConverter.Save(reader, to, parsed.GetValue(counts), cancellation);
            var written = new Written(to, reader.Format.Layout.Sensors.Count, reader.FramesRead, reader.Format.RateHertz);
            if (parsed.GetValue(json))
            {
                output.Json(written);
            }
            else
            {
                output.Table(
                    ["File", "Sensors", "Frames", "Rate"],
                    [[to, $"{written.Sensors}", $"{written.Frames}", $"{written.Rate:0.###} Hz"]]);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("convert session.xdf left-1.csv --stream left-1");
    }

    private sealed record Written(string File, int Sensors, long Frames, double Rate);
}
