using MotionStream.Recognition;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Benchmarks.Evaluation;

/// <summary>
/// <c>report few-takes DATA</c>: recognition as a lab uses it, from a few takes and on a hand that moves freely.
/// </summary>
internal sealed class FewTakesReport : IReport
{
    private static readonly string[] Uhh = ["uhh/j", "uhh/l", "uhh/na"];

    private static readonly (string Name, int Seconds)[] OtherMotion =
        [("3 takes of each", 0), ("and 1 minute of other motion", 60), ("and 5 minutes", 300)];

    private string _folder = "";

    public string Name => "few-takes";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        if (arguments is not [var folder] || !Directory.Exists(folder))
        {
            await output.WriteLineAsync("Name the folder of the public data sets: report few-takes DATA");
            return;
        }

        _folder = folder;
        var (train, test) = (Load("shrec21/train").Recordings, Load("shrec21/test").Recordings);
        await output.WriteLineAsync(
            "| Taught with | F1 | Recall (expected) | False alarms a minute (expected) | Decision | Training |");
        await output.WriteLineAsync("|---|---|---|---|---|---|");
        foreach (var (name, seconds) in OtherMotion)
        {
            await output.WriteLineAsync(
                Row(name, [Lessons.ThreeTakes(train, 0, seconds), Lessons.ThreeTakes(train, 3, seconds)], test));
        }

        await output.WriteLineAsync(Row("All recordings", [new TrainingSet(recordings: train)], test));
        await output.WriteLineAsync($"\nHalf of the movements taught, F1: {HalfTaught().Average():0.000}");
        await output.WriteLineAsync($"Another person's model, F1: {AnotherPerson().Average():0.000}");
        await output.WriteLineAsync(Everyday());
    }

    private static string Row(string name, TrainingSet[] lessons, IReadOnlyList<Recording> test)
    {
        var before = Environment.CpuUsage.TotalTime;
        var results = Array.ConvertAll(lessons, lesson => MovementTrainer.Train(lesson));
        var trainingSeconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds / lessons.Length;
        var scores =
            Array.ConvertAll(results, result => EventScore.Pool([.. test.Select(each => EventScore.Of(result.Model, each))]));
        var (all, expected) = (EventScore.Pool(scores), Array.ConvertAll(results, result => result.Report.Expected));
        var expectedAlarms = expected.Average(each => each.FalseAlarmsPerMinute) is { } rate ? $"{rate:0.0}" : "unknown";
        return $"| {name} | {scores.Average(score => score.F1):0.00} "
            + $"| {all.Confusion.Total.Recall:0.00} ({expected.Average(each => each.Recall):0.00}) "
            + $"| {all.FalseAlarmsPerMinute:0.0} ({expectedAlarms}) | {all.MedianDelaySeconds:0.00} s | {trainingSeconds:0} s |";
    }

    private static AdaptiveModel Train(TrainingSet set) => MovementTrainer.Train(set).Model;

    private static IEnumerable<MovementEvent> Events(AdaptiveModel model, Recording recording) =>
        AnalysisSession.Run(model, recording).OfType<MovementEvent>();

    private IEnumerable<double> HalfTaught() =>
        from person in Uhh.Append("actrectut/1")
        let test = Load($"{person}/test.csv").Recordings[0]
        let takes = Lessons.Takes(Load($"{person}/train.csv").Recordings, 0, marginSeconds: 0.3).ToLookup(take => take.Movement)
        from half in takes.OrderBy(movement => movement.Key, StringComparer.Ordinal).Index().GroupBy(each => each.Index % 2)
        let model = Train(new TrainingSet(half.SelectMany(movement => movement.Item)))
        select EventScore.Of(model, test with { Labels = [.. test.Labels.Where(label => model.Movements.Contains(label.Label))] })
            .F1;

    private IEnumerable<double> AnotherPerson() =>
        from teacher in Uhh
        let model = Train(new TrainingSet(recordings: Load($"{teacher}/train.csv").Recordings))
        from pupil in Uhh.Except([teacher])
        select EventScore.Of(model, Load($"{pupil}/test.csv").Recordings[0]).F1;

    private string Everyday()
    {
        var lives = Directory.GetFiles(Path.Combine(_folder, "everyday")).Select(path => RecordingReader.ReadAll(path)).ToList();
        var hours = lives.Sum(life => life.Frames.Count / life.Format.RateHertz) / 3600;
        var (rates, found) = (new List<double>(), new List<double>());
        foreach (var person in Enumerable.Range(10, 10))
        {
            var model = Train(new TrainingSet(Load($"grwd/{person}/train").Takes));
            rates.Add(lives.Sum(life => Events(model, life).Count()) / hours);
            found.AddRange(Load($"grwd/{person}/test").Takes
                .Select(take => Events(model, take.Recording).Any(each => each.Movement == take.Movement) ? 1.0 : 0));
        }

        return $"False alarms an hour in {hours:0.0} h of everyday life: {rates.Average():0.0}, at worst {rates.Max():0.0}; "
            + $"takes found: {found.Average():0.0%}";
    }

    private LabelledData Load(string path) => LabelledData.Load([Path.Combine(_folder, path)]);
}
