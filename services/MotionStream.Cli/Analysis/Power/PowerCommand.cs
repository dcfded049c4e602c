using System.CommandLine;
using System.CommandLine.Parsing;
using MotionStream.Biomechanics.Power;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Analysis.Power;

internal static class PowerCommand
{
    public static Command Create(Output output)
    {
        var path = AnalysisOptions.File("A recording from the waist, a thigh or a carried phone.");
        var mass = new Option<double>("--mass") { Description = "The person's mass.", HelpName = "KG", Required = true }
            .Within(PowerAnalysis.LeastKilograms, PowerAnalysis.MostKilograms);
        var height = new Option<double?>("--height")
        {
            Description = "The person's height, in metres or centimetres.",
            HelpName = "HEIGHT",
            CustomParser = ParseHeight,
        };
        var stepLength = AnalysisOptions.Choice<StepLengthMethod>(
            "--step-length",
            "From the step rate, or from the trunk's rise and fall, which needs --height and a sensor at the waist.");
        var sensor = AnalysisOptions.Sensor("Which sensor to use, of several.");
        var command = new Command("power", "Count steps, and estimate speed, distance, work and power.")
        {
            path, mass, height, stepLength, sensor,
        };
        var flags = new AnalysisFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var analysis = new PowerAnalysis(parsed.GetValue(mass))
            {
                HeightMetres = parsed.GetValue(height),
                StepLength = parsed.GetValue(stepLength),
                Sensor = parsed.GetValue(sensor),
            };
            analysis.Validate();
            using var file = flags.Open(parsed, parsed.GetRequiredValue(path));
            var steps = file.Events<StepEvent>(analysis, cancellation).ToList();
            var total = steps.LastOrDefault()?.Total ?? new WalkTotals();
            Warn(file, total);
            if (flags.WantsJson(parsed))
            {
                steps.ForEach(file.PrintJson);
                output.Json(total);
            }
            else
            {
                PowerReport.Print(output, total);
            }

            if (flags.ReportPath(parsed) is { } reportPath)
            {
                PowerReport.Of(file.Reader.Name, steps, total).Save(reportPath);
            }

            return Task.CompletedTask;
        });
        return command.WithExample("analyze power walk.csv --mass 70 --height 1.75");
    }

    private static void Warn(AnalysedFile file, WalkTotals total)
    {
        if (total.Steps == 0)
        {
            file.Warn("no walking was found");
        }
        else if (total.UnconfirmedSteps > 0)
        {
            file.Warn($"the gyroscope saw no sway in {total.UnconfirmedSteps} of {total.Steps} steps: a vehicle's shaking?");
        }
    }

    private static double? ParseHeight(ArgumentResult result)
    {
        var metres =
            double.TryParse(result.Tokens[0].Value, out var number) && number > PowerAnalysis.MostMetres ? number / 100 : number;
        if (metres is not (>= PowerAnalysis.LeastMetres and <= PowerAnalysis.MostMetres))
        {
            result.AddError(
                $"--height must be from {PowerAnalysis.LeastMetres} to {PowerAnalysis.MostMetres} m, or that in centimetres.");
        }

        return metres;
    }
}
