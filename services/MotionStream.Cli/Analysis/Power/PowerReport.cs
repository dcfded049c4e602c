using MotionStream.Biomechanics.Power;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Analysis.Power;

internal static class PowerReport
{
    private const string Caveat = "Work and power are mechanical, not metabolic, and braking counts as speeding up does.";

    public static void Print(Output output, WalkTotals total)
    {
        TextTable.Of(Figures(total)).Print(output);
        Methods(total).Print(output);
        output.Line(Caveat);
    }

    public static Report Of(string name, List<StepEvent> steps, WalkTotals total)
    {
        var report = Methods(total).AddTo(new Report("Walking power", name).Figures(Figures(total))).Text(Caveat);
        var times = steps.ConvertAll(step => step.EndSeconds);

        // A walk's first step takes no time; leaving it out breaks the line over each pause.
        IEnumerable<double> Each(Func<StepEvent, double> value) =>
            steps.Select(it => it.EndSeconds > it.StartSeconds ? value(it) : double.NaN);
        return steps.Count == 0 ? report.Text("No walking was found.") : report.Section("Step by step")
            .Chart(new LineChart("Power", "Time, s", "W")
                .Line("Inertial", times, Each(step => step.Watts))
                .Line("Change of speed", times, Each(step => step.SpeedChangeWatts)))
            .Charts(
                new LineChart("Speed", "Time, s", "m/s").Line("Speed", times, Each(step => step.Speed)),
                new LineChart("Step rate", "Time, s", "Steps a minute")
                    .Line("Step rate", times, Each(step => step.StepsPerMinute)),
                new LineChart("Distance", "Time, s", "m").Line("Distance", times, steps.Select(step => step.Total.Metres)),
                new LineChart("Work, inertial", "Time, s", "J").Line("Work", times, steps.Select(step => step.Total.Joules)));
    }

    private static (string Label, string Value)[] Figures(WalkTotals total) =>
    [
        ("Steps", $"{total.Steps}"), ("Moving, s", $"{total.MovingSeconds:0.0}"),
        ("Distance, m", $"{total.Metres:0.0}"), ("Mean speed, m/s", $"{total.MeanSpeed:0.00}"),
    ];

    private static TextTable Methods(WalkTotals total) => new(
        ["Method", "Work, J", "Mean power, W", "Measures"],
        [
            ["Inertial", $"{total.Joules:0}", $"{total.MeanWatts:0.0}", "m·|a·v|: the motion within each step"],
            ["Change of speed", $"{total.SpeedChangeJoules:0}", $"{total.SpeedChangeWatts:0.0}", "m·|dV/dt|·S/t: zero if steady"],
        ]);
}
