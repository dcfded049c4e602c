using MotionStream.Recognition;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;

namespace MotionStream.Benchmarks.Evaluation;

/// <summary>One method trained and tested on each public data set. Every person has their own model, except in boxing.</summary>
internal sealed class Experiments(string folder, Func<TrainingSet, IMovementModel> train)
{
    private static readonly int[] CleanPeople = [.. Enumerable.Range(10, 10)];
    private static readonly string[] UhhPeople = ["j", "l", "na"];

    /// <summary>In processor time, so that other work on the machine does not count.</summary>
    public TimeSpan LongestTraining { get; private set; }

    public IReadOnlyList<EventScore> Uhh =>
        field ??= [.. UhhPeople.Select(person => Continuous([$"uhh/{person}/train.csv"], $"uhh/{person}/test.csv"))];

    public double? UhhDelaySeconds => EventScore.Pool(Uhh).MedianDelaySeconds;

    /// <summary>The three gestures left out move on by one from person to person, so each is unknown to three people.</summary>
    public TakeScore SevenGestures => field ??= Gestures(CleanPeople, (person, takes) =>
        takes.GroupBy(take => take.Movement).Where((_, index) => (index + person) % 10 < 7).SelectMany(gesture => gesture));

    public EventScore Actrectut() => Continuous(["actrectut/1/train.csv"], "actrectut/1/test.csv");

    public EventScore Boxing() => Continuous(["boxing/3", "boxing/4"], "boxing/5");

    public TakeScore CleanGestures() => Gestures(CleanPeople, (_, takes) => takes);

    public TakeScore GarbledGestures() => Gestures([0, 1, 2, 3, 4], (_, takes) => takes);

    public TakeScore OneTakeEach() => Gestures(CleanPeople, (_, takes) => takes.DistinctBy(take => take.Movement));

    public TakeScore Grasp() => Whole("grasp", takes => takes);

    private TakeScore Gestures(int[] people, Func<int, IEnumerable<Take>, IEnumerable<Take>> choose) =>
        TakeScore.Pool([.. people.Select(person => Whole($"grwd/{person}", takes => choose(person, takes)))]);

    private TakeScore Whole(string set, Func<IEnumerable<Take>, IEnumerable<Take>> choose) =>
        TakeScore.Of(Train(new TrainingSet(choose(Load($"{set}/train").Takes))), Load($"{set}/test").Takes);

    private EventScore Continuous(string[] trainingPaths, string testPath)
    {
        var model = Train(new TrainingSet(recordings: Load(trainingPaths).Recordings));
        return EventScore.Pool([.. Load(testPath).Recordings.Select(recording => EventScore.Of(model, recording))]);
    }

    private IMovementModel Train(TrainingSet set)
    {
        var before = Environment.CpuUsage.TotalTime;
        var model = train(set);
        LongestTraining = new[] { LongestTraining, Environment.CpuUsage.TotalTime - before }.Max();
        return model;
    }

    private LabelledData Load(params string[] paths) => LabelledData.Load(paths.Select(path => Path.Combine(folder, path)));
}
