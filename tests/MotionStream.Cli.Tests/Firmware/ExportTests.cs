using System.Text.Json.Nodes;
using MotionStream.Cli.Firmware;
using MotionStream.Recognition.Training;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Tests.Firmware;

public sealed class ExportTests : IDisposable
{
    private static readonly Lazy<string> SmallModel = new(TrainSmallModel);

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task TooManyPatterns_Refused() => AssertRefused("bytes of RAM, and has 100,000", model =>
    {
        var patterns = model["movements"]![0]!["patterns"]!.AsArray();
        while (patterns.Sum(pattern => pattern!.AsArray().Count) < 1100)
        {
            patterns.Add(patterns[0]!.DeepClone());
        }
    });

    [Fact]
    public Task SensorsInAnotherOrder_Refused() => AssertRefused("not trained on the glove's sensors", model =>
    {
        var sensors = model["layout"]!["sensors"]!;
        (sensors[0]!["name"], sensors[1]!["name"]) = ("2", "1");
    });

    [Fact]
    public Task LowRate_Refused() => AssertRefused("its rate is 50 Hz", model => model["rateHertz"] = 50);

    [Fact]
    public async Task DestinationIsNotC_NothingIsReplaced()
    {
        var path = _folder.PathOf("hand.model");
        await File.WriteAllTextAsync(path, SmallModel.Value);

        var result = await CommandLine.Run("export", "--model", path, "--out", path);

        Assert.Equal((1, SmallModel.Value), (result.ExitCode, await File.ReadAllTextAsync(path)));
    }

    [Fact]
    public void Name_StaysText() => Assert.Equal("\"a\\042\\051\\073\\012\\320\\2667\"", ModelSource.Quote("a\");\nж7"));

    private static string TrainSmallModel()
    {
        using var folder = new TemporaryFolder();
        var takes = SimulatedHand.Takes(["tilt_left", "tilt_right"], [1], 3);
        var training = MovementTrainer.Train(new TrainingSet(takes, [], []), new TrainingOptions { Quick = true }, default);
        training.Model.Save(folder.PathOf("m"));
        return File.ReadAllText(folder.PathOf("m"));
    }

    private async Task AssertRefused(string cause, Action<JsonNode> change)
    {
        var file = JsonNode.Parse(SmallModel.Value)!;
        change(file["model"]!);
        await File.WriteAllTextAsync(_folder.PathOf("hand.model"), file.ToJsonString());

        var result = await CommandLine.Run("export", "--model", _folder.PathOf("hand.model"), "--out", _folder.PathOf("model.c"));

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(cause, result.Errors);
        Assert.False(File.Exists(_folder.PathOf("model.c")));
    }
}
