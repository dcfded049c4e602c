using System.CommandLine;
using MotionStream.Cli.Demo;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Bench;

internal sealed class BenchCommand(Output output)
{
    private const int MaximumGloves = 8192;

    // Beyond this many, gloves are expected to batch: Wi-Fi runs out of datagrams long before it runs out of bytes.
    private const int MostUnbatchedGloves = 256;
    private const int BatchedFrames = 4;

    private readonly Option<int[]> _gloves = new Option<int[]>("--gloves")
    {
        Description = "The numbers of gloves to try.",
        HelpName = "N...",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [128, 512],
    }.EachWithin(1, MaximumGloves);

    private readonly Option<int> _framesPerDatagram = new Option<int>("--frames-per-datagram")
    {
        Description = $"1 for up to {MostUnbatchedGloves} gloves and {BatchedFrames} for more, unless given.",
        HelpName = "N",
    }.Within(1, 6);

    private readonly Option<double> _seconds = new Option<double>("--seconds")
    {
        Description = "How long each measurement lasts.",
        HelpName = "S",
        DefaultValueFactory = _ => 10,
    }.Within(1, 120);

    private readonly Option<int> _surge = new Option<int>("--surge")
    {
        Description = "This many more gloves join for half of the time.",
        HelpName = "N",
    }.Within(0, MaximumGloves);

    private readonly Option<string> _model =
        new("--model") { Description = "A model of the 16-sensor glove, instead of 11 simulated movements.", HelpName = "FILE" };

    private readonly Option<bool> _json = Output.JsonOption();

    public static Command Create(Output output)
    {
        var bench = new BenchCommand(output);
        var command = new Command("bench", "Measures how many gloves this machine holds, and with what latency.")
        {
            bench._gloves, bench._framesPerDatagram, bench._seconds, bench._surge, bench._model, bench._json,
        };
        command.SetAction(bench.RunAsync);
        return command.WithExample("bench --gloves 64 128 --seconds 20");
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("motionstream-bench-");
        try
        {
            var modelPath = Path.Combine(folder.FullName, "bench.model");
            ModelFor(parsed, cancellation).Save(modelPath);
            var results = new List<BenchResult>();
            foreach (var gloves in parsed.GetRequiredValue(_gloves))
            {
                results.Add(await MeasureAsync(parsed, gloves, modelPath, cancellation));
                if (parsed.GetValue(_json))
                {
                    output.Json(results[^1]);
                }
            }

            if (!parsed.GetValue(_json))
            {
                BenchTable.Print(output, results);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private IMovementModel ModelFor(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(_model) is not { } path)
        {
            output.Progress("Training on takes of a simulated hand...");
            return DemoLab.Train(cancellation);
        }

        // A model that did not fit would leave the service idle, and the figures flattering.
        var model = MovementModels.Load(path);
        try
        {
            model.Create(StreamFormat.Glove);
            return model;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{path}: does not fit the simulated glove: {error.Message}", error);
        }
    }

    private async Task<BenchResult> MeasureAsync(ParseResult parsed, int gloves, string modelPath, CancellationToken cancellation)
    {
        var seconds = parsed.GetValue(_seconds);
        var timing = new BenchTiming(WarmUpSeconds: Math.Min(4, seconds), seconds);
        var usualFrames = gloves > MostUnbatchedGloves ? BatchedFrames : 1;
        var framesPerDatagram = parsed.GetValue(_framesPerDatagram) is > 0 and var given ? given : usualFrames;
        var load = new BenchLoad(gloves, framesPerDatagram, timing.TotalSeconds);
        var surge = parsed.GetValue(_surge);

        output.Progress($"{gloves} gloves: the service...");
        var dataFolder = Path.Combine(Path.GetDirectoryName(modelPath)!, Path.GetRandomFileName());
        var result = await new ServiceRun(load, timing, surge).RunAsync(modelPath, dataFolder, cancellation);
        if (surge > 0)
        {
            return result;
        }

        output.Progress($"{gloves} gloves: a bare socket loop...");
        return result with { Floor = await FloorRun.RunAsync(load, timing, cancellation) };
    }
}
