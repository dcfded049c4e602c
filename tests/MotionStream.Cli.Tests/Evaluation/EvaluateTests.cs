using MotionStream.Cli.Evaluation;

namespace MotionStream.Cli.Tests.Evaluation;

[Collection<SharesSimulatedFiles>]
public class EvaluateTests(SimulatedFiles files)
{
    [Fact]
    public async Task StreamAndTakes_ALineForEach()
    {
        var lines = await CommandLine.Json(
            "evaluate", files.Stream, files.Takes, files.StrangeTakes, "--model", await files.Model("adaptive"));

        double[] Read(int line, params string[] fields) =>
            [.. fields.Select(field => lines[line].GetProperty(field).GetDouble())];
        Assert.Equal(["events", "takes"], lines.Select(line => line.Text("kind")));
        Assert.Equal([6, 6, 6], Read(0, "movements", "events", "correct"));
        Assert.Equal([1, 1, 1, 0], Read(0, "precision", "recall", "f1", "falseAlarmsPerMinute"));
        Assert.InRange(Read(0, "medianDelaySeconds")[0], -0.5, 1);
        Assert.Equal([13, 1], Read(1, "takes", "unknownTakes"));
        Assert.Equal([1, 1, 0, 0], Read(1, "accuracy", "nearestAccuracy", "knownMissed", "unknownAccepted"));
        Assert.Equal("""{"truth":null,"found":null,"count":1}""", lines[1].GetProperty("confusion")[0].GetRawText());
    }

    [Fact]
    public async Task ForPeople_FiguresAndAConfusionMatrix()
    {
        var result = await CommandLine.Run("evaluate", files.Stream, "--model", await files.Model("adaptive"));

        Assert.Matches(@"F1 +Precision +Recall +False alarms a minute +Median decision delay", result.Output);
        Assert.Matches(@"1 a&b \[red\] +2 +· +· +·", result.Output);
    }

    [Theory]
    [InlineData("adaptive")]
    [InlineData("classic")]
    public async Task Report_HasEveryChart(string method)
    {
        var path = files.PathOf($"{method}.html");
        await CommandLine.Json("evaluate", files.Stream, "--model", await files.Model(method), "--report", path);

        var html = File.ReadAllText(path);
        Assert.All(
            ["Confusion", "a&amp;b [red]", "tilt_left", "Warping path", "Spectrum of g", "Correlation"],
            title => Assert.Contains($"<figcaption>{title}", html));
        Assert.DoesNotContain(SimulatedFiles.OddName, html);
    }

    [Fact]
    public async Task NoKnownMovement_WarnedAndStillReported()
    {
        var result = await CommandLine.Run(
            "evaluate", files.StrangeTakes, "--model", await files.Model("classic"), "--report", files.PathOf("strange.html"));

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("should be turned away: draw_line", result.Errors);
        Assert.Contains("holds none of these movements", File.ReadAllText(files.PathOf("strange.html")));
    }

    [Fact]
    public async Task AnotherDevice_RefusedByFileName()
    {
        var path = files.PathOf("foot.csv");
        var rows = Enumerable.Range(0, 50).Select(row => $"{row / 100.0},{row},tilt_left");
        File.WriteAllLines(path, ["time,gx_foot,label", .. rows]);

        var result = await CommandLine.Run("evaluate", path, "--model", await files.Model("classic"));

        Assert.Equal(1, result.ExitCode);
        Assert.Contains($"motionstream: {path}: the model needs", result.Errors);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(50)]
    public void SpectrumOfASine_HoldsItsPowerAtItsFrequency(int rate)
    {
        var bins = SpectrumChart.Density([.. Enumerable.Range(0, rate).Select(at => 3 * double.SinPi(10.0 * at / rate))], rate);

        Assert.Equal(5, bins.MaxBy(bin => bin.Amplitude).Hertz);
        Assert.Equal(4.5, bins.Sum(bin => bin.Amplitude * bin.Amplitude), 1e-6);
    }
}
