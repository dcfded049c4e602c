using System.Text.Json.Nodes;
using MotionStream.Recognition.Classic;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests.Classic;

public class ClassicModelTests
{
    private static readonly string[] Movements = ["bend_ring", "move_index_sideways", "tilt_away", "tilt_left"];
    private static readonly PerformanceOptions Teacher = new() { Person = 1, Movements = Movements };
    private static readonly IReadOnlyList<Take> Takes = SimulatedHand.Takes(Movements, people: [1], takesEach: 8);
    private static readonly ClassicModel Model = ClassicTrainer.Train(new TrainingSet(Takes), new ClassicOptions());

    private static readonly string SamplePath =
        Repository.PathOf("tests/MotionStream.Recognition.Tests/Classic/Samples/version-1.json");

    [Fact]
    public void NewSitting_NearestIsRightAndTheIntervalRuleNotAlways()
    {
        var score = TakeScore.Of(Model, SimulatedHand.Takes(Movements, people: [1], takesEach: 5, seed: 1));

        Assert.All(Model.Patterns, pattern => Assert.False(pattern.Overlaps));
        Assert.Equal(1, score.NearestAccuracy);
        Assert.InRange(score.Accuracy!.Value, 0.1, 0.9);
    }

    [Fact]
    public void OwnTakes_NineteenInTwentyInsideTheCorridor()
    {
        var model = ClassicTrainer.Train(new TrainingSet(Takes), new ClassicOptions { Normalise = false });

        Assert.InRange(Takes.Average(take => model.Classify(take.Recording).Score), 92, 99);
        Assert.InRange(model.Classify(SimulatedHand.Take("draw_line", Teacher).Recording).Score, 0, 50);
    }

    [Fact]
    public void OneMovementUnderTwoNames_Overlaps()
    {
        var renamed = Takes.Take(8).Select((take, index) => take with { Movement = index % 2 == 0 ? "even" : "odd" });

        var model = ClassicTrainer.Train(new TrainingSet(renamed), new ClassicOptions { Normalise = false });

        Assert.Contains(model.Patterns, pattern => pattern.Overlaps);
    }

    [Fact]
    public void Stream_CutAtTheThresholdWhateverItsBlocks()
    {
        var recording = SimulatedHand.Improvise(90, Teacher);
        var inBlocks = new List<MotionEvent>();
        var session = new AnalysisSession(recording.Format, Model.Create(recording.Format));
        for (var start = 0; start < recording.Frames.Count; start += 7)
        {
            session.Process(recording.Frames.Slice(start, Math.Min(7, recording.Frames.Count - start)), inBlocks);
        }

        session.Finish(inBlocks);
        var tally = EventScore.Of(Model, recording).Confusion.Total;

        Assert.Equal(AnalysisSession.Run(Model, recording), inBlocks);
        Assert.InRange(tally.Recall!.Value, 0.2, 1);
        Assert.InRange(tally.Precision!.Value, 0.7, 1);
    }

    [Fact]
    public void RestOrEndlessFidgeting_NoEvent()
    {
        Assert.Empty(AnalysisSession.Run(Model, SimulatedHand.Rest(20, Teacher)));
        Assert.Empty(AnalysisSession.Run(Model, SimulatedHand.Aimless(20, Teacher)));
    }

    [Fact]
    public void HalfTheRateAndASilentSensor_StillNearest()
    {
        foreach (var take in Takes.DistinctBy(take => take.Movement))
        {
            var frames = new FrameSequence(96);
            for (var index = 0; index < take.Recording.Frames.Count; index += 2)
            {
                frames.Add(take.Recording.Frames[index]);
                frames.StatesAt(index / 2)[DeviceLayout.Glove.ChannelsOf(6)].Fill(SampleState.Missing);
            }

            Assert.Equal(take.Movement, Model.Classify(new("slow", new(DeviceLayout.Glove, 106), frames, [])).Nearest);
        }
    }

    [Fact]
    public void UnfitInput_RefusedWithItsCause()
    {
        var other = new Recording("foot.csv", new StreamFormat(DeviceLayout.Numbered(1), 100), new FrameSequence(6), []);
        var empty = new Recording("empty.csv", StreamFormat.Glove, new FrameSequence(96), []);

        Assert.Contains("needs the channel gx_2", Refusal(() => Model.Create(other.Format)));
        Assert.StartsWith("foot.csv: the model needs", Refusal(() => Model.Classify(other)));
        Assert.StartsWith("empty.csv: the sensors", Refusal(() => Model.Classify(empty)));
        Assert.Contains("at most 154.6 s", Refusal(() => Model.Classify(SimulatedHand.Rest(155, Teacher))));
        Assert.StartsWith("foot.csv: lacks", Refusal(() => ClassicTrainer.Train(new([Takes[0], new("step", other)]), new())));
        Assert.EndsWith("no usable sample", Refusal(() => ClassicTrainer.Train(new([new("step", empty)]), new())));
    }

    [Fact]
    public void SavedAndLoaded_GivesTheSameAnswers()
    {
        using var folder = new TemporaryFolder();
        var stream = SimulatedHand.Improvise(20, Teacher);
        Model.Save(folder.PathOf("model.json"));

        var loaded = ClassicModel.Load(folder.PathOf("model.json"));

        Assert.All(Takes, take => Assert.Equal(Model.Classify(take.Recording), loaded.Classify(take.Recording)));
        Assert.Equal(AnalysisSession.Run(Model, stream), AnalysisSession.Run(loaded, stream));
    }

    [Fact]
    public void FileOfVersion1_StillRecognises() =>
        Assert.Equal(1, TakeScore.Of(ClassicModel.Load(SamplePath), Takes).NearestAccuracy);

    [Theory]
    [InlineData("kept", "[99]")]
    [InlineData("average", "[]")]
    [InlineData("halfWidth", "[null]")]
    [InlineData("own", "null")]
    [InlineData("movement", "\"tilt_left\"")]
    public void DamagedPattern_Refused(string field, string value)
    {
        using var folder = new TemporaryFolder();
        var file = JsonNode.Parse(File.ReadAllText(SamplePath))!;
        file["model"]!["patterns"]![0]![field] = JsonNode.Parse(value);
        File.WriteAllText(folder.PathOf("model.json"), file.ToJsonString());

        Assert.Contains("the model is damaged", Refusal(() => ClassicModel.Load(folder.PathOf("model.json"))));
    }

    private static string Refusal(Func<object> action) => Assert.Throws<InvalidInputException>(action).Message;
}
