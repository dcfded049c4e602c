using System.CommandLine;
using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Control;
using MotionStream.Cli.Analysis;
using MotionStream.Cli.Terminal;
using MotionStream.Signals;

namespace MotionStream.Cli.Legs;

internal static class AnalyzeActivityCommand
{
    public static Command Create(Output output)
    {
        var path = new Argument<string>("FILE") { Description = "A recording of a leg device. Labels only score the result." };
        var modelPath = new Option<string>("--model") { Description = "A fitted model.", HelpName = "FILE", Required = true };
        var controller = new Option<bool>("--controller") { Description = "Print the controller's states instead." };
        var command = new Command("activity", "Tell walking, running, stairs, sitting and standing apart.")
        {
            path, modelPath, controller,
        };
        var flags = new AnalysisFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var model = ActivityModel.Load(parsed.GetRequiredValue(modelPath));
            var wantsStates = parsed.GetValue(controller);
            if (wantsStates && !model.HasController)
            {
                throw new InvalidInputException($"{parsed.GetValue(modelPath)}: this model was fitted without a controller");
            }

            using var file = flags.Open(parsed, parsed.GetRequiredValue(path));
            var (asJson, reportPath) = (flags.WantsJson(parsed), flags.ReportPath(parsed));
            var summary = asJson && reportPath is null ? null : new ActivitySummary(file);
            foreach (var found in file.Events(model, cancellation))
            {
                summary?.Add(found);
                if (found is GyroscopeEvent gyroscope)
                {
                    var verdict = gyroscope.Amplified ? "reads 8 times too much, and is rescaled" : "is sound after all";
                    var place = $"{file.Reader.Name}: at {found.DecidedSeconds:0.0} s";
                    output.Warn($"{place}: the gyroscope of {gyroscope.Sensor} {verdict}");
                }
                else if (asJson && (wantsStates ? found is ControlEvent : found is ActivityEvent))
                {
                    file.PrintJson(found);
                }
            }

            if (!asJson)
            {
                summary!.Print(output, wantsStates);
            }

            if (reportPath is not null)
            {
                summary!.ToReport().Save(reportPath);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("analyze activity walk.csv --model activity.json --report activity.html");
    }
}
