using System.Text.Json.Nodes;
using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;
using MotionStream.Signals;

namespace MotionStream.Biomechanics.Tests.Legs;

public sealed class ModelFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly LegTrack _track = LegTrial.Newcomer().Track();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void SavedModels_GiveTheSameResults()
    {
        LegTrial.Activity().Save(_folder.PathOf("activity"));
        LegTrial.Shank.Save(_folder.PathOf("shank"));

        var activity = ActivityModel.Load(_folder.PathOf("activity"));
        Assert.Equal(LegTrial.Activity().Recognise(_track), activity.Recognise(_track));
        Assert.Equal(LegTrial.Activity().Control(_track), activity.Control(_track));
        Assert.Equal(LegTrial.Shank.Predict(_track), ShankModel.Load(_folder.PathOf("shank")).Predict(_track));
    }

    [Fact]
    public void FilesOfVersion1_StillWork()
    {
        var (activities, shanks) = (new ActivityScore(), new ShankScore());
        activities.Add(_track.Labels, ActivityModel.Load(Sample("activity")).Recognise(_track));
        shanks.Add(ShankModel.Load(Sample("shank")), _track);

        Assert.InRange(activities.ShareRight, 0.9, 1);
        Assert.InRange(shanks.Overall.MeanDegrees, 0, 4);
    }

    [Theory]
    [InlineData("activity", "method", "7")]
    [InlineData("activity", "activities/0", "\"running\"")]
    [InlineData("activity", "transitions/1", "null")]
    [InlineData("activity", "transitions/1/1", "0")]
    [InlineData("activity", "mixtures/scale/deviations/3", "0")]
    [InlineData("activity", "mixtures/classes/2", "[]")]
    [InlineData("activity", "mixtures/classes/2/0", "null")]
    [InlineData("activity", "mixtures/classes/2/0/variances/0", "-1")]
    [InlineData("activity", "controller/sitIntent/classes/0/0/means", "[1]")]
    [InlineData("shank", "weights", "[1,2]")]
    [InlineData("shank", "weights/9", "1e30")]
    [InlineData("shank", "upright", "null")]
    public void DamagedFile_IsRefused(string kind, string place, string value)
    {
        var file = JsonNode.Parse(File.ReadAllText(Sample(kind)))!;
        place.Split('/')
            .Aggregate(file["model"]!, (node, step) => (int.TryParse(step, out var index) ? node[index] : node[step])!)
            .ReplaceWith(JsonNode.Parse(value));
        var path = _folder.PathOf("damaged");
        File.WriteAllText(path, file.ToJsonString());

        var error = Assert.Throws<InvalidInputException>(
            () => kind == "shank" ? ShankModel.Load(path) : (object)ActivityModel.Load(path));
        Assert.StartsWith($"{path}: the model is damaged", error.Message);
    }

    private static string Sample(string kind) =>
        Repository.PathOf($"tests/MotionStream.Biomechanics.Tests/Legs/Samples/{kind}-1.json");
}
