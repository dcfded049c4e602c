using System.CommandLine;
using MotionStream.Biomechanics.Gait;
using MotionStream.Cli.Terminal;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;

namespace MotionStream.Cli.Analysis.Gait;

internal sealed class GaitCommand
{
    private const int MostVisits = 200;

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description =
            "A walk, from a sensor on one foot or both. Several files are a person's visits, oldest first, and give the trend.",
        Arity = new ArgumentArity(1, MostVisits),
    };

    private readonly Option<string?> _left =
        AnalysisOptions.Sensor("The sensor on the left foot, if its name does not say so.", "--left");
    private readonly Option<string?> _right = AnalysisOptions.Sensor("The sensor on the right foot.", "--right");
    private readonly Option<bool> _pairs =
        new("--pairs") { Description = "Each foot has a file of its own: left, then right, on one clock." };
    private readonly Option<bool> _noGyroscope = new("--no-gyro") { Description = "Use the accelerometer alone." };
    private readonly Option<bool> _summary = new("--summary") { Description = "Print the summary without the strides." };
    private readonly Output _output;
    private readonly AnalysisFlags _flags;

    private GaitCommand(Command command, Output output)
    {
        command.Add(_files);
        Array.ForEach<Option>([_left, _right, _pairs, _noGyroscope, _summary], command.Add);
        (_output, _flags) = (output, new AnalysisFlags(command, output));
        command.Validators.Add(result =>
        {
            if (result.GetResult(_pairs) is { Implicit: false } && result.GetResult(_files)?.Tokens.Count % 2 == 1)
            {
                result.AddError("--pairs needs an even number of files.");
            }
        });
    }

    public static Command Create(Output output)
    {
        var command = new Command("gait", "Find the five moments of each stride, with phases, tempo, rhythm and symmetry.");
        command.SetAction(new GaitCommand(command, output).Run);
        return command.WithExample("analyze gait walk.csv --report gait.html");
    }

    private Task Run(ParseResult parsed, CancellationToken cancellation)
    {
        var paths = parsed.GetRequiredValue(_files).Chunk(parsed.GetValue(_pairs) ? 2 : 1).ToList();
        var wantsTraces = paths.Count == 1 && _flags.ReportPath(parsed) is not null;
        var visits = paths.ConvertAll(files => Read(parsed, files, wantsTraces, cancellation));
        if (_flags.WantsJson(parsed))
        {
            PrintJson(visits, parsed.GetValue(_summary));
        }
        else if (visits is [var only])
        {
            GaitTables.Print(_output, only, withStrides: !parsed.GetValue(_summary));
        }
        else
        {
            GaitTables.PrintTrend(_output, visits);
        }

        if (_flags.ReportPath(parsed) is { } path)
        {
            (visits is [var only] ? GaitReport.Of(only) : GaitReport.OfTrend(visits)).Save(path);
        }

        return Task.CompletedTask;
    }

    private Visit Read(ParseResult parsed, string[] paths, bool wantsTraces, CancellationToken cancellation)
    {
        var strides = new List<StrideEvent>();
        var traces = new Dictionary<string, SignalTrace>();
        foreach (var (index, path) in paths.Index())
        {
            Side? side = paths.Length == 1 ? null : index == 0 ? Side.Left : Side.Right;
            var analysis = new GaitAnalysis
            {
                Left = side == Side.Right ? null : parsed.GetValue(_left),
                Right = side == Side.Left ? null : parsed.GetValue(_right),
                IgnoresGyroscope = parsed.GetValue(_noGyroscope),
            };
            using var file = _flags.Open(parsed, path);
            var feet = file.Prepare(format => analysis.FeetOf(format.Layout));
            if (side is not null && feet.Count > 1)
            {
                throw new InvalidInputException($"{path}: holds both feet, where --pairs needs a file for each");
            }

            // The two files of a pair usually give their sensors the same name.
            foreach (var (sensor, _) in wantsTraces ? feet : [])
            {
                var trace = new SignalTrace(file, sensor, sample => sample.Acceleration.Length());
                traces[side?.Spelling() ?? trace.Sensor] = trace;
            }

            var found = file.Events<StrideEvent>(analysis, cancellation).ToList();
            strides.AddRange(
                side is { } known ? found.Select(stride => stride with { Sensor = known.Spelling(), Side = known }) : found);
            if (!found.Any(stride => stride.StrideSeconds is not null))
            {
                file.Warn("no walking was found; gait needs a sensor on a foot that lies flat between strides");
            }
        }

        return new Visit(paths, paths.Length == 1 ? strides : [.. Pace.Merge(strides)], traces);
    }

    private void PrintJson(List<Visit> visits, bool wantsSummary)
    {
        if (visits is [var only] && !wantsSummary)
        {
            var glove = Path.GetFileNameWithoutExtension(only.Paths[0]);
            only.Strides.ForEach(stride => _output.Results.WriteLine(EventJson.Serialize(glove, stride)));
            return;
        }

        visits.ForEach(visit => _output.Json(new { Kind = "visit", Files = visit.Paths, visit.Summary }));
        if (visits.Count > 1)
        {
            _output.Json(
                new { Kind = "trend", Visits = visits.Count, Change = GaitTrend.Of(visits.Select(visit => visit.Summary)) });
        }
    }
}
