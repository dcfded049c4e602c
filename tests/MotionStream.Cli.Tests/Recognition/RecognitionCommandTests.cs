using MotionStream.Cli.Tests.Evaluation;

namespace MotionStream.Cli.Tests.Recognition;

[Collection<SharesSimulatedFiles>]
public sealed class RecognitionCommandTests(SimulatedFiles files)
{
    [Fact]
    public async Task Train_SaysWhatItKeptAndShowsProgress()
    {
        var negatives = Path.Combine(files.StrangeTakes, "draw_line");

        var result =
            await CommandLine.Run("train", files.Takes, "--negative", negatives, "--quick", "--out", files.PathOf("quick.json"));

        Assert.Equal(0, result.ExitCode);
        Assert.Contains(SimulatedFiles.OddName, result.Output);
        Assert.Matches(@"Kept \d+ features of 96 channels", result.Output);
        Assert.Contains("100% done", result.Errors);
    }

    [Fact]
    public async Task Train_OnOneTake_SaysThatItCannotTellAndWhatToRecord()
    {
        string[] arguments = ["train", files.StrangeTakes, "--quick", "--out", files.PathOf("one.json")];

        var table = await CommandLine.Run(arguments);
        var json = Assert.Single(await CommandLine.Json(arguments));

        Assert.Matches("draw_line +1 +not known +not known +not known", table.Output);
        Assert.DoesNotContain("clear", table.Output);
        Assert.Contains("warning: there are too few takes", table.Errors);
        Assert.Equal(
            """{"verdict":"unknown","recall":null,"falseAlarmsPerMinute":null}""", json.GetProperty("expected").GetRawText());
        Assert.Equal("unknown", json.GetProperty("movements")[0].GetProperty("expected").Text("verdict"));
        Assert.Equal(0, json.Number("otherMotionSeconds"));
        Assert.Contains(json.GetProperty("advice")[0].GetString()!, table.Output);
    }

    [Fact]
    public async Task Match_PrintsEachMovementOnce()
    {
        string[] round = [SimulatedFiles.OddName, "tilt_away", "tilt_left"];
        var model = await files.Model("adaptive");

        var events = await CommandLine.Json("match", files.Stream, "--model", model);
        var table = await CommandLine.Run("match", files.Stream, "--model", model);

        Assert.Equal([.. round, .. round], events.Select(found => found.Text("movement")));
        Assert.All(events, found => Assert.InRange(found.GetProperty("score").GetInt32(), 50, 100));
        Assert.All(events, found =>
            Assert.InRange(found.Number("decided") - found.Number("end"), 0, 1));
        Assert.Contains("6 movements.", table.Output);
        Assert.Matches(@"Confidence +Score +Range, %", table.Output);
        Assert.Matches($@"tilt_left +{events[2].Number("confidence"):0.00} +{events[2].Number("score")} ", table.Output);
    }

    [Fact]
    public async Task Classify_NamesKnownTakesOnly()
    {
        string[] takes = [Directory.GetFiles(Path.Combine(files.Takes, "tilt_left"))[0],
            Path.Combine(files.StrangeTakes, "draw_line", "0.csv")];

        var lines = await CommandLine.Json(["classify", .. takes, "--model", await files.Model("adaptive")]);

        Assert.Equal(takes, lines.Select(line => line.Text("file")));
        Assert.Equal(["tilt_left", null], lines.Select(line => line.Text("movement")));
        Assert.All(lines, line => Assert.NotNull(line.Text("nearest")));
    }

    [Theory]
    [InlineData("match")]
    [InlineData("classify")]
    public async Task FileFromAnotherDevice_RefusedInOneLine(string command)
    {
        var path = files.PathOf($"foot-{command}.csv");
        await File.WriteAllLinesAsync(
            path, ["time,gx_foot", .. Enumerable.Range(0, 200).Select(index => $"{index / 100.0},{index}")]);

        var result = await CommandLine.Run(command, path, "--model", await files.Model("adaptive"));

        Assert.Equal(1, result.ExitCode);
        Assert.StartsWith($"motionstream: {path}: the sensors do not fit the model", result.Errors.TrimEnd().Split('\n')[^1]);
    }

    [Fact]
    public async Task ModelPathInNoFolder_RefusedBeforeTraining()
    {
        var result = await CommandLine.Run("train", files.Takes, "--out", files.PathOf("nowhere/model.json"));

        Assert.Equal(1, result.ExitCode);
        Assert.EndsWith("its folder does not exist", Assert.Single(result.Errors.TrimEnd().Split('\n')));
    }
}
