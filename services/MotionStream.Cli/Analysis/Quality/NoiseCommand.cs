using System.CommandLine;
using MotionStream.Cli.Terminal;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Noise;
using MotionStream.Signals.Orientation;

namespace MotionStream.Cli.Analysis.Quality;

internal static class NoiseCommand
{
    private enum Filter
    {
        None,
        MovingAverage,
        Kalman,
        Complementary,
        Madgwick,
        Mahony,
        Gyroscope,
        Accelerometer,
    }

    public static Command Create(Output output)
    {
        var path = AnalysisOptions.File("A recording of sensors that lie still; an hour or more shows their slow drift.");
        var filter =
            AnalysisOptions.Choice<Filter>("--filter", "Measure after a filter. Those of orientation give roll, pitch and yaw.");
        var window = new Option<int>("--window")
        {
            Description = "The moving average's samples.",
            HelpName = "N",
            DefaultValueFactory = _ => 10,
        }.Within(2, 10_000);
        var command =
            new Command("noise", "Measure each channel's noise by its overlapping Allan deviation.") { path, filter, window };
        var flags = new AnalysisFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            using var file = flags.Open(parsed, parsed.GetRequiredValue(path));
            var chosen = parsed.GetValue(filter);
            var channels =
                Measure(file, file.Prepare(format => SourceFor(format, chosen, parsed.GetValue(window))), cancellation);
            if (flags.WantsJson(parsed))
            {
                channels.ForEach(channel => output.Json(channel.ToJson()));
            }
            else
            {
                NoiseReport.Print(output, channels);
            }

            if (flags.ReportPath(parsed) is { } reportPath)
            {
                NoiseReport.Of($"{file.Reader.Name}, filter: {chosen.Spelling()}", channels).Save(reportPath);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("analyze noise still.csv --report noise.html");
    }

    private static NoiseSource SourceFor(StreamFormat format, Filter filter, int window) => filter switch
    {
        Filter.None => NoiseSource.Raw(format),
        Filter.MovingAverage => NoiseSource.MovingAverage(format, window),
        _ => NoiseSource.Angles(format, Enum.Parse<OrientationMethod>(filter.ToString())),
    };

    /// <summary>Frames are taken as measured: filling gaps would make the sensors look quieter than they are.</summary>
    private static List<ChannelNoise> Measure(AnalysedFile file, NoiseSource source, CancellationToken cancellation)
    {
        var allan = new AllanDeviation(source.Channels.Count, file.Reader.Format.RateHertz);
        var (previousSeconds, breaks) = (double.NaN, 0);
        foreach (var block in file.Reader.Blocks(cancellation))
        {
            foreach (var frame in block)
            {
                breaks += frame.TimeSeconds - previousSeconds > StreamFormat.BreakSeconds ? 1 : 0;
                previousSeconds = frame.TimeSeconds;
                allan.Add(source.Next(frame));
            }
        }

        List<ChannelNoise> channels =
            [.. source.Channels.Select((it, index) => new ChannelNoise(it, allan.Curve(index), NoiseFigures.Of(allan, index)))];
        if (channels.TrueForAll(channel => channel.Figures is null))
        {
            throw new InvalidInputException(
                $"{file.Reader.Name}: noise needs at least {NoiseFigures.LeastSamples} samples of a channel");
        }

        Warn(file, channels, breaks);
        return channels;
    }

    private static void Warn(AnalysedFile file, List<ChannelNoise> channels, int breaks)
    {
        if (channels.Find(channel => channel.SeemsToMove) is { } moving)
        {
            file.Warn($"{moving.Channel.Name} varies far more than a still sensor does, so this is motion rather than noise");
        }

        if (file.Reader.Format.UnitsAssumed)
        {
            file.Warn("the sensors' scale is assumed, and the figures with it");
        }

        if (breaks > 0)
        {
            file.Warn($"its {breaks + 1} stretches were joined end to end, which spoils the longest averaging times");
        }
    }
}
