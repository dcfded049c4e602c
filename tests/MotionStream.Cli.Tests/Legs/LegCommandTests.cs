using MotionStream.Recordings;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Legs;

namespace MotionStream.Cli.Tests.Legs;

public sealed class LegCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Model => _folder.PathOf("model.json");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Activity_IsFittedOnAFolder_AndGivesALineForEachRun()
    {
        Save("lab/1.csv", new SimulatedLegs(1).Record());
        Save("lab/second/2.csv", new SimulatedLegs(2) { AmplifiedSensors = ["left_shin"] }.Record());
        Save("lab/.ipynb_checkpoints/1-checkpoint.csv", new SimulatedLegs(1, [("walking", 5)]).Record());
        File.SetAttributes(_folder.PathOf("lab/.ipynb_checkpoints"), FileAttributes.Hidden);
        File.WriteAllText(_folder.PathOf("lab/people.csv"), "name,height\nA,170\n");
        var recording = new SimulatedLegs(3).Record();
        var file = Save("new.csv", recording);

        var fitted = Assert.Single(await CommandLine.Json("fit", "activity", _folder.PathOf("lab"), "--out", Model));
        var runs = await CommandLine.Json("analyze", "activity", file, "--model", Model);
        var states = await CommandLine.Json("analyze", "activity", file, "--model", Model, "--controller");
        var table =
            await CommandLine.Run("analyze", "activity", file, "--model", Model, "--report", _folder.PathOf("report.html"));

        Assert.Equal((2, 1), (fitted.Number("files"), fitted.Number("amplifiedFiles")));
        Assert.Equal((0, recording.Frames.Count), (runs[0].Number("startFrame"), runs[^1].Number("endFrame")));
        Assert.Equal(
            recording.Labels.Select(label => label.Label),
            runs.Where(run => run.Number("endFrame") - run.Number("startFrame") > 30).Select(run => run.Text("activity")));
        Assert.Equal(["standing", "sitting_down", "sitting"], states.Take(3).Select(state => state.Text("state")));
        Assert.Contains("Macro F1: 0.9", table.Output);
        Assert.Contains("not a medical device", File.ReadAllText(_folder.PathOf("report.html")));
    }

    [Fact]
    public async Task Takes_AreLabelledByTheirFolders_AndAModelWithoutAControllerSaysSo()
    {
        var walk = Save("takes/walking/1.csv", new SimulatedLegs(1, [("walking", 5)]).Record() with { Labels = [] });
        Save("takes/going up/1.csv", new SimulatedLegs(1, [("going_up", 5)]).Record() with { Labels = [] });

        var fitted = await CommandLine.Run("fit", "activity", _folder.PathOf("takes"), "--out", Model, "--method", "paper");
        var refused = await CommandLine.Run("analyze", "activity", walk, "--model", Model, "--controller");

        Assert.Contains("going_up", fitted.Output);
        Assert.Contains("no controller was fitted", fitted.Errors);
        Assert.Equal(
            (1, $"motionstream: {Model}: this model was fitted without a controller"), (refused.ExitCode, refused.Errors.Trim()));
    }

    [Fact]
    public async Task Shank_IsFitted_AndGivesEveryFramesAngles_OrItsErrors()
    {
        var recording = new SimulatedLegs(1).Record();
        var file = Save("walk.csv", recording);

        var fitted = await CommandLine.Run("fit", "shank", file, "--out", Model, "--quick");
        var frames = await CommandLine.Json("analyze", "shank", file, "--model", Model);
        var table = await CommandLine.Run("analyze", "shank", file, "--model", Model, "--report", _folder.PathOf("report.html"));

        Assert.Contains("100% trained", fitted.Errors);
        Assert.Equal(Enumerable.Range(0, recording.Frames.Count), frames.Select(frame => (int)frame.Number("frame")));
        Assert.InRange(frames.Average(it => Math.Abs(it.Number("leftShank") - it.Number("leftShankPredicted"))), 0, 4);
        Assert.Contains("around transitions", table.Output);
        Assert.Contains("Right shank", File.ReadAllText(_folder.PathOf("report.html")));
    }

    [Theory]
    [InlineData("activity")]
    [InlineData("shank")]
    public async Task RecordingOfAHand_IsRefusedInOneLine(string analyser)
    {
        var file = Save("hand.csv", SimulatedHand.Rest(1, new PerformanceOptions()));
        var sample = Repository.PathOf($"tests/MotionStream.Biomechanics.Tests/Legs/Samples/{analyser}-1.json");

        string[][] commands = [["fit", analyser, file, "--out", Model], ["analyze", analyser, file, "--model", sample]];
        foreach (var arguments in commands)
        {
            var result = await CommandLine.Run(arguments);
            Assert.Equal(1, result.ExitCode);
            Assert.StartsWith($"motionstream: {file}: leg analysis needs", Assert.Single(result.Errors.Trim().Split('\n')));
        }
    }

    private string Save(string name, Recording recording)
    {
        var path = _folder.PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        CsvRecordingWriter.Save(path, recording);
        return path;
    }
}
