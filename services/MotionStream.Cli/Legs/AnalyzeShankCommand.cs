using System.CommandLine;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;
using MotionStream.Cli.Analysis;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Legs;

internal static class AnalyzeShankCommand
{
    private const string Unjudged = "No shin here has a sound gyroscope for over 2 s, so the prediction cannot be judged.";

    private static readonly string[] Headers = ["Frames", "Judged, s of one leg", "Mean absolute error, °"];

    public static Command Create(Output output)
    {
        var path = new Argument<string>("FILE") { Description = "A recording of a leg device." };
        var modelPath = new Option<string>("--model") { Description = "A fitted model.", HelpName = "FILE", Required = true };
        var command = new Command("shank", "Predict the shanks from the thighs; --json gives every frame's angles.")
        {
            path, modelPath,
        };
        var flags = new AnalysisFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var model = ShankModel.Load(parsed.GetRequiredValue(modelPath)).WithEveryFrame();
            using var file = flags.Open(parsed, parsed.GetRequiredValue(path));
            var (asJson, reportPath) = (flags.WantsJson(parsed), flags.ReportPath(parsed));

            // Whether a shin is fit to judge by is known only at the end, so the table and the report need the whole recording.
            var whole = asJson && reportPath is null ? null : file.Reader.ReadToEnd();
            var rows = whole is null ? [] : ErrorRows(model, whole);
            var readings = whole is null ? file.Events(model, cancellation) : AnalysisSession.Run(model, whole);
            if (asJson)
            {
                foreach (var reading in readings)
                {
                    file.PrintJson(reading);
                }
            }
            else if (rows.Count > 0)
            {
                output.Table(Headers, rows);
            }
            else
            {
                output.Line(Unjudged);
            }

            if (reportPath is not null)
            {
                ToReport(file.Reader.Name, [.. readings.Cast<ShankReading>()], rows).Save(reportPath);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("analyze shank walk.csv --model shank.json --report shank.html");
    }

    private static List<string[]> ErrorRows(ShankModel model, Recording recording)
    {
        var score = new ShankScore();
        foreach (var track in LegTrack.Of(recording))
        {
            score.Add(model, track);
        }

        (string Name, AngleError Error)[] errors =
        [
            .. Enum.GetValues<LegActivity>().Select(activity => (activity.Name(), score[activity])),
            ("around transitions", score.AroundTransitions),
            ("all", score.Overall),
        ];
        return
        [
            .. errors.Where(it => it.Error.Frames > 0)
                .Select(it => new[] { it.Name, $"{it.Error.Seconds:0.0}", $"{it.Error.MeanDegrees:0.00}" }),
        ];
    }

    private static Report ToReport(string name, ShankReading[] readings, List<string[]> rows)
    {
        var report = new Report("Shanks predicted from the thighs", name)
            .Text($"Angles are counted from standing, positive forwards. {ActivitySummary.Notice}")
            .Chart(Leg("Right shank", it => it.RightShank, it => it.RightShankPredicted))
            .Chart(Leg("Left shank", it => it.LeftShank, it => it.LeftShankPredicted))
            .Section("Error");
        return rows.Count > 0 ? report.Table(Headers, rows) : report.Text(Unjudged);

        LineChart Leg(string title, Func<ShankReading, double> measured, Func<ShankReading, double> predicted) =>
            new LineChart(title, "Time, s", "Angle, °")
                .Line("measured", readings.Select(it => it.DecidedSeconds), readings.Select(measured))
                .Line("predicted", readings.Select(it => it.DecidedSeconds), readings.Select(predicted));
    }
}
