using MotionStream.Biomechanics.Onset;
using MotionStream.Recordings;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Head;

namespace MotionStream.Benchmarks.Onset;

/// <summary>
/// <c>report onset torque|jerk</c>: each rule and window on turns with that bounded, fitted on some heads and scored on others.
/// <c>report onset DATA</c>: the same on the boxing set, each person left out in turn.
/// </summary>
internal sealed class OnsetReport : IReport
{
    private static readonly (OnsetMethod Method, int Window)[] Rules =
    [
        (OnsetMethod.Threshold, 0), (OnsetMethod.Heuristic, 4), (OnsetMethod.Heuristic, 12), (OnsetMethod.Heuristic, 20),
        .. new[] { 0, 2, 4, 8, 12, 16, 20 }.Select(window => (OnsetMethod.Logistic, window)),
    ];

    public string Name => "onset";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        var trials = arguments[0] switch
        {
            "torque" => Simulated(new SimulatedHead { HasInstantTorque = true }),
            "jerk" => Simulated(new SimulatedHead()),
            var data => Boxing(Path.Combine(data, "boxing")),
        };
        await output.WriteLineAsync(
            $"| Rule | N | {string.Join(" | ", trials.Select(trial => $"{trial.Name}: TPR | FDR | Delay, ms"))} |");
        await output.WriteLineAsync($"|---|---|{string.Concat(Enumerable.Repeat("---|", 3 * trials.Length))}");
        await output.WriteLineAsync(
            $"| Untrained | | {string.Join(" | ", trials.Select(trial => trial.Cells(_ => OnsetModel.Untrained)))} |");
        foreach (var (method, window) in Rules)
        {
            var cells = trials.Select(trial => trial.Cells(recordings =>
                OnsetTrainer.Fit(
                    recordings,
                    new OnsetTraining { Method = method, Window = window, ToleranceSeconds = trial.ToleranceSeconds }).Model));
            await output.WriteLineAsync($"| {method} | {window} | {string.Join(" | ", cells)} |");
        }
    }

    private static Trial[] Simulated(SimulatedHead head)
    {
        static Trial With(string name, SimulatedHead head)
        {
            Recording[] Heads(int first, int count) =>
                [.. Enumerable.Range(first, count).Select(seed => (head with { Seed = seed }).Record())];
            return new Trial(name, ToleranceSeconds: 0.03, [(Heads(1, 3), Heads(201, 10))]);
        }

        return [With("Gravity", head), With("Weightless", head with { HasGravity = false })];
    }

    private static Trial[] Boxing(string folder)
    {
        var people = Directory.GetDirectories(folder).Order()
            .Select(
                person => RecordingFolder.Recordings(person).Select(path => RecordingReader.ReadAll(path)).ToArray()).ToList();
        var folds = people.Select(leftOut => (people.Except([leftOut]).SelectMany(person => person).ToArray(), leftOut));
        return [new Trial("Boxing", ToleranceSeconds: 0.5, [.. folds])];
    }

    private sealed record Trial(string Name, double ToleranceSeconds, (Recording[] Training, Recording[] Test)[] Folds)
    {
        public string Cells(Func<Recording[], OnsetModel> fit)
        {
            var score = OnsetScore.Pool(
                from fold in Folds
                let analysis = new OnsetAnalysis { Model = fit(fold.Training) }
                from recording in fold.Test
                let onsets = AnalysisSession.Run(analysis, recording).OfType<OnsetEvent>()
                select OnsetScore.Of(
                    MarkedStart.Of(recording.Labels, ToleranceSeconds), [.. onsets.Select(onset => onset.StartSeconds)]));
            return $"{score.TruePositiveRate:0.000} | {score.FalseDiscoveryRate:0.000} | {1000 * score.DelaySeconds:0.0}";
        }
    }
}
