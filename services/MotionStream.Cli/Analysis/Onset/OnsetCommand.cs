using System.CommandLine;
using MotionStream.Biomechanics.Onset;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Analysis.Onset;

internal static class OnsetCommand
{
    public static Command Create(Output output)
    {
        var path =
            AnalysisOptions.File("A recording from the head. If it has labels, the onsets are scored against their starts.");
        var model = new Option<string>("--model")
        {
            Description = "From 'fit onset'. Without it, a rule that needs no training.",
            HelpName = "M",
        };
        var threshold = new Option<double>("--threshold") { Description = "Fire above this rate instead.", HelpName = "DEG/S" }
            .Within(0.01, 2000);
        var (sensor, tolerance) = (OnsetOptions.Sensor(), OnsetOptions.Tolerance());
        var command =
            new Command("onset", "Find the start of each turn, on the very frame.") { path, model, threshold, sensor, tolerance };
        var flags = new AnalysisFlags(command, output);
        command.Validators.Add(result =>
        {
            if (result.GetResult(model) is not null && result.GetResult(threshold) is not null)
            {
                result.AddError("Give --model or --threshold, not both.");
            }
        });
        command.SetAction((parsed, cancellation) =>
        {
            var analysis = new OnsetAnalysis
            {
                Model = parsed.GetValue(model) is { } modelPath ? OnsetModel.Load(modelPath)
                    : parsed.GetOptional(threshold) is { } rate ? OnsetModel.Threshold(rate)
                    : OnsetModel.Untrained,
                Sensor = parsed.GetValue(sensor),
            };
            using var file = flags.Open(parsed, parsed.GetRequiredValue(path));
            var trace =
                new SignalTrace(file, file.Prepare(format => analysis.SensorOf(format.Layout)), sample => sample.Rate.Length());
            var onsets = file.Events<OnsetEvent>(analysis, cancellation).ToList();
            var starts = MarkedStart.Of(file.Reader.Labels, parsed.GetOptional(tolerance));
            var figures = OnsetOptions.Figures(OnsetScore.Of(starts, onsets.ConvertAll(onset => onset.StartSeconds)));
            if (onsets.Count == 0)
            {
                file.Warn("no turn was found that starts from rest");
            }

            if (flags.WantsJson(parsed))
            {
                onsets.ForEach(file.PrintJson);
            }
            else
            {
                new TextTable(
                    ["Onset, s", "Rate, °/s"],
                    onsets.Select(it => new[] { $"{it.StartSeconds:0.000}", $"{it.Rate:0.0}" })).Print(output);
                output.Line(TextTable.Line(figures));
            }

            if (flags.ReportPath(parsed) is { } reportPath)
            {
                new Report("Onsets of turns", file.Reader.Name).Figures(figures)
                    .Chart(Chart(file, trace, onsets)).Save(reportPath);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("analyze onset turns.csv --model onset.json");
    }

    private static LineChart Chart(AnalysedFile file, SignalTrace trace, List<OnsetEvent> onsets)
    {
        var chart = trace.Mark(
            trace.Chart("Rate of turning; drag to zoom", "|ω|, °/s"), "Onset", onsets.Select(onset => onset.StartSeconds));
        var marked = file.Reader.Labels.Where(label => trace.Covers(label.StartSeconds)).ToList();
        return marked.Count == 0
            ? chart
            : chart.Shade("Marked turn", marked.Select(label => (label.StartSeconds, label.EndSeconds)));
    }
}
