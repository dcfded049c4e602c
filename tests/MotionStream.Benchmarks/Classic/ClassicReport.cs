using System.Diagnostics;
using MotionStream.Recognition.Classic;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Benchmarks.Classic;

/// <summary>The published experiment on the simulated glove: what the wavelet, normalisation and pruning are worth.</summary>
internal sealed class ClassicReport : IReport
{
    private const int TakesEach = 8;
    private const int TimedRounds = 7;

    public string Name => "classic";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        // One sitting, as published; every other take is kept back to test on.
        var takes = SimulatedHand.Takes(HandMovements.Classic, people: [1], 2 * TakesEach);
        var set = new TrainingSet(takes.Where((_, index) => index % 2 == 0));
        var test = takes.Where((_, index) => index % 2 == 1).ToList();
        ClassicOptions[] variants =
        [
            new() { Wavelet = false, Normalise = false, Prune = false },
            new() { Wavelet = false, Normalise = false },
            new() { Wavelet = false },
            new() { Normalise = false },
            new(),
        ];
        var models = Array.ConvertAll(variants, options => ClassicTrainer.Train(set, options));
        var times = Time(models, test);

        await output.WriteLineAsync(
            "| Wavelet | Normalised | Columns kept | Data smaller by | Comparison | Speed-up | Whole take | Speed-up "
            + "| Overlaps | `nearest` right | `movement` right | `movement` wrong |");
        await output.WriteLineAsync($"|{string.Concat(Enumerable.Repeat("---|", 12))}");
        foreach (var (model, time) in models.Zip(times))
        {
            var score = TakeScore.Of(model, test);
            var kept = model.Patterns.Select(pattern => pattern.Kept.Length).ToList();
            await output.WriteLineAsync(
                $"| {YesOrNo(model.Options.Wavelet)} | {YesOrNo(model.Options.Normalise)} "
                + $"| {kept.Min()} to {kept.Max()} of {model.Columns.Count} "
                + $"| {model.Patterns.Min(model.DataReduction):0.#} to {model.Patterns.Max(model.DataReduction):0.#} "
                + $"| {time.Comparison.TotalMicroseconds:0} µs | {times[0].Comparison / time.Comparison:0.0} "
                + $"| {time.Whole.TotalMilliseconds:0.0} ms | {times[0].Whole / time.Whole:0.0} "
                + $"| {model.Patterns.Count(pattern => pattern.Overlaps)} | {score.NearestAccuracy:0%} | {score.Accuracy:0%} "
                + $"| {1 - score.Accuracy - score.KnownMissed:0%} |");
        }
    }

    private static string YesOrNo(bool value) => value ? "yes" : "no";

    /// <summary>One take against one pattern, and a take from frames to answer.</summary>
    private static (TimeSpan Comparison, TimeSpan Whole)[] Time(ClassicModel[] models, List<Take> takes) =>
        Array.ConvertAll(models, model =>
        {
            var matchers = model.Patterns.Select(pattern => new PatternMatcher(pattern.Kept, pattern.Average)).ToList();
            var reduced = takes.ConvertAll(take => model.Reduce(take.Recording));
            var comparing = Best(() => reduced.ForEach(take => matchers.ForEach(matcher => matcher.Compare(take))));
            var classifying = Best(() => takes.ForEach(take => model.Classify(take.Recording)));
            return (comparing / takes.Count / matchers.Count, classifying / takes.Count);
        });

    /// <summary>The best round counts, which leaves out warming up.</summary>
    private static TimeSpan Best(Action round) => Enumerable.Range(0, TimedRounds).Min(_ =>
    {
        var started = Stopwatch.GetTimestamp();
        round();
        return Stopwatch.GetElapsedTime(started);
    });
}
