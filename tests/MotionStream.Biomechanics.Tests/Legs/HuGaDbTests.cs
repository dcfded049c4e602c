using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;
using MotionStream.Recordings;

namespace MotionStream.Biomechanics.Tests.Legs;

/// <summary>The short form of <c>report legs</c>: one fold, fitted on six people and judged on two others.</summary>
public class HuGaDbTests
{
    private static readonly string[] People = ["01", "03", "05", "06", "07", "09", "12", "16"];

    private static readonly Lazy<Dictionary<string, LegTrack>> Files = new(() =>
        RecordingFolder.Recordings(Repository.DataSet("hugadb"))
            .Where(path => People.Any(person => Path.GetFileName(path).Contains($"various_{person}_")))
            .ToDictionary(path => Path.GetFileName(path).Split('.')[0], path => RecordingReader.ReadAll(path).Track()));

    private static readonly Lazy<ActivityModel> Model = new(() => ActivityTrainer.Fit(Tracks(isJudged: false), new FitOptions()));

    [Fact]
    public void Detector_AgreesWithTheListOfFaults()
    {
        var listed = File.ReadLines(Repository.DataSet("hugadb/gyro_faults.csv"))
            .Select(line => line.Split(',')).ToDictionary(cells => cells[0].Split('.')[0], cells => cells[2..8]);
        Assert.All(Files.Value, file =>
        {
            var faulty =
                Enum.GetValues<Segment>().Where(it => listed[file.Key][(int)it] == "1").Select(LegDevice.NameOf).ToHashSet();
            var found = file.Value.AmplifiedSensors.ToHashSet();
            Assert.Subset(faulty, found);
            Assert.True(found.SetEquals(faulty) || !file.Value.Labels.Any(label => label?.IsMoving() == true));
        });
    }

    [Fact]
    public void Activities_OfNewPeople_MeetTheTargets()
    {
        var (strict, tolerant) = (new ActivityScore(), new ActivityScore(25));
        foreach (var track in Tracks(isJudged: true))
        {
            var found = Model.Value.Recognise(track);
            strict.Add(track.Labels, found);
            tolerant.Add(track.Labels, found);
        }

        Assert.InRange(strict.MacroF1, 0.89, 1);
        Assert.InRange(tolerant.MacroF1, 0.9427, 1);
    }

    [Theory]
    [InlineData(LegActivity.StandingUp, 0.99)]
    [InlineData(LegActivity.SittingDown, 0.68)]
    public void Intents_OfNewPeople_MeetTheTargets(LegActivity transfer, double recall)
    {
        var score = new IntentScore(transfer);
        Tracks(isJudged: true).ForEach(track => score.Add(track.Labels, Model.Value.Control(track)));

        Assert.InRange(score.Precision, 0.99, 1);
        Assert.InRange(score.Recall, recall, 1);
    }

    [Fact]
    public void Dropouts_InRealStandingAndWalking_NeverProduceASit()
    {
        var random = new Random(1);
        foreach (var (name, _) in Files.Value.Where(it => IsJudged(it.Key) && !it.Value.Labels.Contains(LegActivity.Sitting)))
        {
            var recording = RecordingReader.ReadAll(Directory.GetFiles(Repository.DataSet("hugadb"), $"{name}.*").Single());
            for (var start = random.Next(200); start + 80 < recording.Frames.Count; start += random.Next(100, 300))
            {
                recording.Without(random.GetItems(["", "thigh", "left_thigh", "emg"], 1)[0], start..(start + random.Next(1, 80)));
            }

            Assert.DoesNotContain(
                Model.Value.Control(recording.Track()),
                change => change?.State is ControlState.SittingDown or ControlState.Sitting);
        }
    }

    /// <summary>Holds what is reached. The published 4.55° is not: see docs/activity.md.</summary>
    [Fact]
    public void Shanks_OfNewPeople_AreWithinSixDegrees()
    {
        var model = ShankTrainer.Fit(Tracks(isJudged: false), new FitOptions());
        var score = new ShankScore();
        Tracks(isJudged: true).ForEach(track => score.Add(model, track));

        Assert.InRange(score.MeanOfActivitiesDegrees, 0, 6);
    }

    private static bool IsJudged(string file) => file.Split('_')[3] is "06" or "07";

    private static List<LegTrack> Tracks(bool isJudged) =>
        [.. Files.Value.Where(file => IsJudged(file.Key) == isJudged).Select(file => file.Value)];
}
