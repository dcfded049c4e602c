using MotionStream.Cli.Tests.Evaluation;
using MotionStream.Recognition.Classic;

namespace MotionStream.Cli.Tests.Classic;

public class ClassicTrainingTests(SimulatedFiles files) : IClassFixture<SimulatedFiles>
{
    [Fact]
    public async Task Trained_PrintsItsIntervalsAndClassifies()
    {
        var model = files.PathOf("table.json");

        var result = await CommandLine.Run("train", files.Takes, "--method", "classic", "--out", model);
        var answer = await CommandLine.Json("classify", Path.Combine(files.Takes, "tilt_left", "8.csv"), "--model", model);

        Assert.Matches(@"tilt_left +4 +\d+ of 24 +[\d.]+× +([\d.]+ +[\d.]+ to [\d.]+ +){2}no", result.Output);
        Assert.Contains("96 channels at 212 Hz became 24 columns at 53 Hz", result.Output);
        Assert.Equal("tilt_left", answer[0].Text("nearest"));
    }

    [Fact]
    public async Task Flags_ReachTheModel()
    {
        var model = files.PathOf("flags.json");

        var lines = await CommandLine.Json(
            "train", files.StrangeTakes, "--method", "classic", "--out", model,
            "--averaging", "median", "--no-wavelet", "--no-normalisation", "--no-pruning");

        Assert.Equal(
            new ClassicOptions { Averaging = Averaging.Median, Wavelet = false, Normalise = false, Prune = false },
            ClassicModel.Load(model).Options);
        Assert.Equal(1, lines[0].GetProperty("movements")[0].Number("reduction"));
    }

    [Theory]
    [InlineData("adaptive", "median", "needs --method classic")]
    [InlineData("classic", "7", "must be mean, weighted")]
    public async Task MisusedFlag_IsAUsageError(string method, string averaging, string message)
    {
        var result = await CommandLine.Run(
            "train", files.Takes, "--out", files.PathOf("no"), "--method", method, "--averaging", averaging);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Errors);
    }
}
