using MotionStream.Recognition.Classic;
using MotionStream.Recognition.Training;

namespace MotionStream.Benchmarks.Evaluation;

/// <summary><c>report targets DATA</c>: both methods on the public data sets, with their defaults.</summary>
internal sealed class TargetsReport : IReport
{
    private static readonly (string Data, string Measure, string Target, Func<Experiments, string> Result)[] Rows =
    [
        ("uhh, continuous", "mean F1", "≥ 0.97", run => $"{run.Uhh.Average(score => score.F1):0.000}"),
        ("uhh, continuous", "median decision after the end", "≤ 0.3 s", run => $"{run.UhhDelaySeconds:0.00} s"),
        ("actrectut/1, continuous", "F1", "≥ 0.96", run => $"{run.Actrectut().F1:0.000}"),
        ("boxing, trained on 3 and 4, tested on 5", "F1", "aim: ≥ 0.90", run => $"{run.Boxing().F1:0.000}"),
        ("grwd 10–19", "`nearest`", "≥ 99%", run => $"{run.CleanGestures().NearestAccuracy:0.0%}"),
        ("grwd 0–4, garbled", "`nearest`", "≥ 90%", run => $"{run.GarbledGestures().NearestAccuracy:0.00%}"),
        ("grwd 10–19, 7 of 10 gestures", "known takes missed", "≤ 3%", run => $"{run.SevenGestures.KnownMissed:0.0%}"),
        ("grwd 10–19, 7 of 10 gestures", "unknown takes accepted", "≤ 5%", run => $"{run.SevenGestures.UnknownAccepted:0.0%}"),
        ("grwd 10–19, one take of each", "`nearest`", "≥ 95%", run => $"{run.OneTakeEach().NearestAccuracy:0.00%}"),
        ("grasp", "`nearest`", "≥ 85%", run => $"{run.Grasp().NearestAccuracy:0.0%}"),
        ("all of these", "longest training", "< 30 s", run => $"{run.LongestTraining.TotalSeconds:0.0} s"),
    ];

    public string Name => "targets";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        if (arguments is not [var folder] || !Directory.Exists(folder))
        {
            await output.WriteLineAsync("Name the folder of the public data sets: report targets DATA");
            return;
        }

        var adaptive = new Experiments(folder, set => MovementTrainer.Train(set).Model);
        var classic = new Experiments(folder, set => ClassicTrainer.Train(set, new ClassicOptions()));
        await output.WriteLineAsync("| Data | Measure | Target | Default | Classic |");
        await output.WriteLineAsync("|---|---|---|---|---|");
        foreach (var (data, measure, target, result) in Rows)
        {
            await output.WriteLineAsync($"| {data} | {measure} | {target} | {result(adaptive)} | {result(classic)} |");
        }
    }
}
