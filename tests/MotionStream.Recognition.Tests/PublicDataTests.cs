using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;

namespace MotionStream.Recognition.Tests;

public sealed class PublicDataTests
{
    [Fact]
    public void Uhh_RecognisedPromptlyAlsoWithATenthOfTheFramesLost()
    {
        var people = Array.ConvertAll(["j", "l", "na"], person =>
            (Model: Train($"uhh/{person}/train.csv"), Test: Load($"uhh/{person}/test.csv").Recordings[0]));
        var random = new Random(10);

        var scores = Array.ConvertAll(people, person => EventScore.Of(person.Model, person.Test));
        var lossy = people.Average(person => person.Model.F1([person.Test.WithoutFrames(_ => random.NextDouble() < 0.1)]));

        Assert.InRange(scores.Average(score => score.F1), 0.97, 1);
        Assert.InRange(EventScore.Pool(scores).MedianDelaySeconds!.Value, -1, 0.3);
        Assert.InRange(lossy, scores.Average(score => score.F1) - 0.02, 1);
    }

    [Fact]
    public void Actrectut_Recognised() =>
        Assert.InRange(Train("actrectut/1/train.csv").F1(Load("actrectut/1/test.csv").Recordings), 0.96, 1);

    [Fact]
    public void FreelyMovingHand_RecognisedFromThreeTakes()
    {
        var takes = new TrainingSet(recordings: Load("shrec21/train").Recordings).AllTakes()
            .GroupBy(take => take.Movement).SelectMany(movement => movement.Take(3));

        Assert.InRange(MovementTrainer.Train(new TrainingSet(takes)).Model.F1(Load("shrec21/test").Recordings), 0.62, 1);
    }

    [Theory]
    [InlineData(10, 10, 0.99)]
    [InlineData(0, 5, 0.9)]
    public void Grwd_Classified(int firstPerson, int people, double accuracy) =>
        Assert.InRange(NearestAccuracy(Enumerable.Range(firstPerson, people).Select(person => $"grwd/{person}")), accuracy, 1);

    [Fact]
    public void Grasp_Classified() => Assert.InRange(NearestAccuracy(["grasp"]), 0.85, 1);

    private static double NearestAccuracy(IEnumerable<string> sets) =>
        TakeScore.Pool([.. sets.Select(set => TakeScore.Of(Train($"{set}/train"), Load($"{set}/test").Takes))])
            .NearestAccuracy!.Value;

    private static LabelledData Load(string path) => LabelledData.Load([Repository.DataSet(path)]);

    private static AdaptiveModel Train(string path)
    {
        var data = Load(path);
        return MovementTrainer.Train(new TrainingSet(data.Takes, data.Recordings)).Model;
    }
}
