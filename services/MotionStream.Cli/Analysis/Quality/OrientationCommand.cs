using System.CommandLine;
using MotionStream.Cli.Terminal;
using MotionStream.Signals.Orientation;

namespace MotionStream.Cli.Analysis.Quality;

internal static class OrientationCommand
{
    public static Command Create(Output output)
    {
        var path = AnalysisOptions.File("A recording with gyroscopes and accelerometers.");
        var filter =
            AnalysisOptions.Choice<OrientationMethod>("--filter", "The last two are baselines that use one kind of sensor.");
        var every = new Option<double>("--every")
        {
            Description = "The time between readings; 0 for every frame.",
            HelpName = "SECONDS",
            DefaultValueFactory = _ => new OrientationAnalysis().EverySeconds,
        }.Within(0, 3600);
        var sensor = AnalysisOptions.Sensor("Follow this sensor only.");
        var command = new Command("orientation", "Follow how each sensor is tilted and turned.") { path, filter, every, sensor };
        var flags = new AnalysisFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var analysis = new OrientationAnalysis
            {
                Method = parsed.GetValue(filter),
                EverySeconds = parsed.GetValue(every),
                Sensors = parsed.GetValue(sensor) is { } name ? [name] : [],
            };
            using var file = flags.Open(parsed, parsed.GetRequiredValue(path));
            var course = new OrientationCourse();
            foreach (var reading in file.Events<OrientationEvent>(analysis, cancellation))
            {
                course.Add(reading);
                if (flags.WantsJson(parsed))
                {
                    file.PrintJson(reading);
                }
            }

            if (course.IsEmpty)
            {
                file.Warn("no sensor gave a whole sample");
            }
            else if (!flags.WantsJson(parsed))
            {
                course.Table().Print(output);
                output.Line(OrientationCourse.Caveat);
            }

            if (flags.ReportPath(parsed) is { } reportPath)
            {
                course.ToReport($"{file.Reader.Name}, filter: {analysis.Method.Spelling()}").Save(reportPath);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("analyze orientation session.csv --filter madgwick --json");
    }
}
