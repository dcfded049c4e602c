using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;
using static MotionStream.Cli.Reports.TextTable;

namespace MotionStream.Cli.Analysis.Quality;

internal static class NoiseReport
{
    private const string Digits = "G3";

    private const string Note = "≤ marks a curve that is still falling at its end. An accelerometer's offset includes gravity. "
        + "The BMI160's offsets are stated as up to 3 °/s and 0.04 g.";

    public static void Print(Output output, List<ChannelNoise> channels)
    {
        Table(channels).Print(output);
        output.Line(Note);
    }

    public static Report Of(string subject, List<ChannelNoise> channels)
    {
        // One chart for each axis, with a line for each sensor, shows the odd sensor out.
        var groups = channels.GroupBy(it => it.Channel.Unit == "" ? it.Channel.Name : it.Channel.Name.Split('_')[0]);
        var report = new Report("Sensor noise", subject).Section("Overlapping Allan deviation").Charts(groups.Select(Chart));
        return Table(channels).AddTo(report.Section("Figures")).Text(Note);
    }

    private static LineChart Chart(IGrouping<string, ChannelNoise> group)
    {
        var first = group.First();
        var chart = new LineChart(group.Key, "Averaging time τ, s", first.Channel.Unit)
        {
            LogarithmicX = true,
            LogarithmicY = true,
            HeightPixels = 420,
        };
        foreach (var channel in group)
        {
            chart.Line(
                channel.Channel.Name,
                channel.Curve.Select(point => point.TauSeconds),
                channel.Curve.Select(point => point.Deviation));
        }

        var taus = first.Curve.Select(point => point.TauSeconds).ToList();
        return first.StatedDensity is { } density
            ? chart.Guide("BMI160", taus, taus.Select(tau => density / Math.Sqrt(2 * tau)))
            : chart;
    }

    private static TextTable Table(List<ChannelNoise> channels) => new(
        [
            "Channel", "Unit u", "Density, u/√Hz", "BMI160", "Random walk, u·√s",
            "Bias instability, u", "Rate walk, u/√s", "Offset, 95%",
        ],
        channels.Select(it => new[]
        {
            it.Channel.Name, it.Channel.Unit, Cell(it.Figures?.NoiseDensity, Digits), Cell(it.StatedDensity, Digits),
            Cell(it.Figures?.RandomWalk, Digits),
            (it.Figures?.ReachesFloor == false ? "≤ " : "") + Cell(it.Figures?.BiasInstability, Digits),
            Cell(it.Figures?.RateRandomWalk, Digits),
            it.Figures is { } known ? $"{known.Offset:G5} ± {known.OffsetMargin:G2}" : Blank,
        }));
}
