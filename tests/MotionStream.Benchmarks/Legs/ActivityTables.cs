using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;

namespace MotionStream.Benchmarks.Legs;

/// <summary>The recogniser and the controller, with the frames and events of all left-out people pooled.</summary>
internal sealed class ActivityTables(HuGaDb data)
{
    private const int ToleranceFrames = 25;

    private readonly Dictionary<(LegMethod Method, string Person), ActivityModel> _models = Enum.GetValues<LegMethod>()
        .SelectMany(_ => data.People, (method, person) => (method, person))
        .ToDictionary(fold => fold, fold => data.ActivityWithout(fold.person, fold.method));

    public IEnumerable<string> Lines()
    {
        var results = Enum.GetValues<LegMethod>().SelectMany(Evaluate).ToList();
        yield return "\n| Method | People | Borders | Frames right | One against rest | Macro F1 |\n|---|---|---|---|---|---|";
        foreach (var result in results)
        {
            foreach (var (borders, score) in new[] { ("strict", result.Strict), ("tolerant", result.Tolerant) })
            {
                yield return $"| {result.Name} | {borders} | {100 * score.ShareRight:0.00}% "
                    + $"| {100 * score.OneAgainstRestAccuracy:0.00}% | {100 * score.MacroF1:0.00}% |";
            }
        }

        yield return $"\n| Method | People | {string.Join(" | ", LegActivities.Names)} |";
        yield return "|---|---|---|---|---|---|---|---|---|---|";
        foreach (var (name, strict) in results.Select(result => (result.Name, result.Strict)))
        {
            var scores = Enum.GetValues<LegActivity>().Select(activity => $"{strict.F1(activity):0.00}");
            yield return $"| {name} | {string.Join(" | ", scores)} |";
        }

        yield return "\n| Method | People | Intent | Labelled | Found | False | Precision | Recall | Median delay | 95% within |";
        yield return "|---|---|---|---|---|---|---|---|---|---|";
        foreach (var result in results)
        {
            foreach (var (intent, score) in new[] { ("stand", result.Stand), ("sit", result.Sit) })
            {
                var delays = score.DelaysSeconds.Order().ToArray();
                yield return $"| {result.Name} | {intent} | {score.Transfers} | {delays.Length} | {score.False} "
                    + $"| {score.Precision:0.000} | {score.Recall:0.000} "
                    + $"| {delays[delays.Length / 2]:0.00} s | {delays[delays.Length * 95 / 100]:0.00} s |";
            }
        }
    }

    private IEnumerable<Result> Evaluate(LegMethod method)
    {
        foreach (var (group, people) in HuGaDb.Groups(data.People))
        {
            var result = new Result($"{method.ToString().ToLowerInvariant()} | {group}");
            foreach (var (model, track) in people.SelectMany(data.Of, (person, track) => (_models[(method, person)], track)))
            {
                var (found, changes) = (model.Recognise(track), model.Control(track));
                result.Strict.Add(track.Labels, found);
                result.Tolerant.Add(track.Labels, found);
                result.Stand.Add(track.Labels, changes);
                result.Sit.Add(track.Labels, changes);
            }

            yield return result;
        }
    }

    private sealed record Result(string Name)
    {
        public ActivityScore Strict { get; } = new();

        public ActivityScore Tolerant { get; } = new(ToleranceFrames);

        public IntentScore Stand { get; } = new(LegActivity.StandingUp);

        public IntentScore Sit { get; } = new(LegActivity.SittingDown);
    }
}
