using System.Numerics;
using MotionStream.Cli.Tests.Evaluation;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Tests.Recognition;

/// <summary><c>--side</c>, <c>--exercise</c>, <c>refit</c> and <c>--fit</c>.</summary>
[Collection<SharesSimulatedFiles>]
public sealed class WearerTests(SimulatedFiles files)
{
    private static readonly string[] Tilts = ["tilt_away", "tilt_left"];

    private static string StoredFit => Repository.PathOf("tests/MotionStream.Cli.Tests/Recognition/Samples/fit-1.json");

    [Fact]
    public async Task TheOtherHand_IsWarnedOfUntilItsSideIsGiven()
    {
        var (model, left) = (await files.Model("adaptive"), Save("left.csv", Perform(HandSide.Left)));

        var unsaid = await CommandLine.Run("evaluate", left, "--model", model);
        var said = await CommandLine.Run("evaluate", left, "--model", model, "--side", "left");

        Assert.Contains($"warning: {left}: the thumb lies as on a left hand", unsaid.Errors);
        Assert.Equal("", said.Errors);
        Assert.Contains("2 events, 2 correct", said.Output);
    }

    [Fact]
    public async Task AModelTaughtOnTheLeft_WorksOnTheRight()
    {
        var (model, right) = (files.PathOf("left.json"), Save("right.csv", Perform(HandSide.Right)));
        var lesson = SimulatedHand.Perform([.. Tilts, .. Tilts, .. Tilts], new() { Person = 1, Side = HandSide.Left });

        var trained = await CommandLine.Json("train", Save("lesson.csv", lesson), "--side", "left", "--quick", "--out", model);
        var events = await CommandLine.Json("match", right, "--model", model, "--side", "right");

        Assert.Equal("left", trained[0].Text("side"));
        Assert.Equal(Tilts, events.Select(found => found.Text("movement")));
    }

    [Fact]
    public async Task ATurnedSensor_IsWarnedOfUntilItIsRefitted()
    {
        var (model, fit) = (await files.Model("adaptive"), files.PathOf("fit.json"));
        var turned = Save("turned.csv", WithSensor8UpsideDown(Perform(HandSide.Right)));

        var before = await CommandLine.Run("match", turned, "--model", model);
        var refit = await CommandLine.Json("refit", turned, "--model", model, "--out", fit);
        var after = await CommandLine.Run("match", turned, "--model", model, "--fit", fit);

        var sensor = Assert.Single(refit[0].GetProperty("turned").EnumerateArray());
        Assert.Matches("warning: .* 8 .*worn turned", before.Errors);
        Assert.Equal("8", sensor.Text("sensor"));
        Assert.InRange(sensor.Number("degrees"), 165, 180);
        Assert.Equal("", after.Errors);
        Assert.Contains("2 movements.", after.Output);
    }

    [Fact]
    public async Task AFitOfVersion1_StillGivesItsSideAndTurn()
    {
        var worn = Save("left-turned.csv", WithSensor8UpsideDown(Perform(HandSide.Left)));

        var result = await CommandLine.Run("evaluate", worn, "--model", await files.Model("adaptive"), "--fit", StoredFit);

        Assert.Equal("", result.Errors);
        Assert.Contains("2 events, 2 correct", result.Output);
    }

    [Fact]
    public async Task ARefusedRefit_KeepsTheEarlierFit()
    {
        var fit = files.PathOf("kept.json");
        File.Copy(StoredFit, fit);

        var result = await CommandLine.Run("refit", files.StrangeTakes, "--model", await files.Model("adaptive"), "--out", fit);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("no movement 'draw_line'", result.Errors);
        Assert.Equal(File.ReadAllText(StoredFit), File.ReadAllText(fit));
    }

    [Theory]
    [InlineData("\"8\"", "\"wrist\"", "turns sensor wrist, which the model does not have")]
    [InlineData("[1,", "[0,", "a unit quaternion")]
    [InlineData("left", "right", "made on the right hand")]
    [InlineData("motionstream-fit", "motionstream-movements", "where a motionstream-fit")]
    public async Task AFitThatDoesNotSuit_IsRefusedInOneLine(string text, string replacement, string cause)
    {
        var fit = files.PathOf($"{Guid.NewGuid():N}.json");
        File.WriteAllText(fit, File.ReadAllText(StoredFit).Replace(text, replacement));

        var result = await CommandLine.Run(
            "classify", files.Stream, "--model", await files.Model("adaptive"), "--side", "left", "--fit", fit);

        Assert.Equal(1, result.ExitCode);
        Assert.StartsWith($"motionstream: {fit}: ", Assert.Single(result.Errors.TrimEnd().Split('\n')));
        Assert.Contains(cause, result.Errors);
    }

    [Fact]
    public async Task AnExercise_IsAllThatIsReportedAndScored()
    {
        string[] arguments = [files.Stream, "--model", await files.Model("adaptive"), "--exercise", "tilt_left"];

        var events = await CommandLine.Json(["match", .. arguments]);
        var score = await CommandLine.Json(["evaluate", .. arguments]);

        Assert.Equal(["tilt_left", "tilt_left"], events.Select(found => found.Text("movement")));
        Assert.Equal((2, 1), (score[0].Number("movements"), score[0].Number("f1")));
    }

    [Theory]
    [InlineData("adaptive", "--exercise", "wave", "no movement 'wave'")]
    [InlineData("classic", "--side", "left", "need a model of the adaptive method")]
    public async Task AFlagThatTheModelCannotFollow_IsRefused(string method, string flag, string value, string cause)
    {
        var result = await CommandLine.Run("match", files.Stream, "--model", await files.Model(method), flag, value);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(cause, result.Errors);
    }

    private static Recording Perform(HandSide side) => SimulatedHand.Perform(Tilts, new() { Person = 1, Seed = 5, Side = side });

    private static Recording WithSensor8UpsideDown(Recording recording)
    {
        var turns = new Dictionary<string, Quaternion> { ["8"] = new(1, 0, 0, 0) };
        var mounting = new Mounting(recording.Format.Layout, turns, isMirrored: false);
        for (var index = 0; index < recording.Frames.Count; index++)
        {
            mounting.Apply(recording.Frames.ValuesAt(index), recording.Frames.StatesAt(index));
        }

        return recording;
    }

    private string Save(string name, Recording recording)
    {
        CsvRecordingWriter.Save(files.PathOf(name), recording);
        return files.PathOf(name);
    }
}
