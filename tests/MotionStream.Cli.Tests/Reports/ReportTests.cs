using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using MotionStream.Cli.Reports;

namespace MotionStream.Cli.Tests.Reports;

public class ReportTests
{
    private const string Awkward = "</script><b>a & b</b> \"ж\"";

    [Fact]
    public async Task AwkwardText_DrawnAsTextInABrowser()
    {
        var chromium = ExternalProgram.Require("chromium");
        using var folder = new TemporaryFolder();
        var lines = new LineChart(Awkward, Awkward, Awkward)
            .Shade(Awkward, [(1, 1.5)]).Band("band", [1, 2], [0, 1], [2, 3]).Line("line", [1, 2, 3], [1, 2, double.NaN]);
        var map = new HeatMap(Awkward) { Rows = [Awkward], Columns = [Awkward, "2"], Value = (_, at) => at, ShowValues = true };
        new Report(Awkward, Awkward).Section(Awkward).Text(Awkward).Figures((Awkward, Awkward)).Table([Awkward], [[Awkward]])
            .Chart(lines).Charts(map, new BarChart(Awkward, "count", [Awkward]).Bars("bars", [1]))
            .Save(folder.PathOf("report.html"));

        var browser = await ExternalProgram.Run(
            chromium,
            ["--headless", "--no-sandbox", "--disable-background-networking", $"--user-data-dir={folder.PathOf("profile")}",
                "--dump-dom", new Uri(folder.PathOf("report.html")).AbsoluteUri]);
        var page = Regex.Match(browser.Output, "<main>.*</main>", RegexOptions.Singleline).Value;

        int Shown(string tags) =>
            Regex.Matches(page, $"<(?:{tags})\\b(?:\"[^\"]*\"|[^>\"])*>([^<]*)</")
                .Count(match => WebUtility.HtmlDecode(match.Groups[1].Value) == Awkward);
        Assert.Equal(11, Shown("h1|h2|p|dt|dd|th|td|figcaption"));
        Assert.Equal(6, Shown("text"));
    }

    [Fact]
    public void VeryLongLine_ThinnedButKeepsItsPeak()
    {
        var times = Enumerable.Range(0, 100_000).Select(index => (double)index).ToArray();
        var chart = new LineChart("", "", "").Line("", times, times.Select(time => time == 54_321 ? 7.0 : 0));

        var values = JsonElement.Parse(chart.ToJson()).GetProperty("data")[0].GetProperty("y").Deserialize<double[]>()!;

        Assert.InRange(values.Length, 10_000, 20_000);
        Assert.Equal(7, values.Max());
    }
}
