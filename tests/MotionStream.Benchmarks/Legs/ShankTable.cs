using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;

namespace MotionStream.Benchmarks.Legs;

/// <summary>The shank models' errors, on the people who take steps with a sound shin gyroscope.</summary>
internal sealed class ShankTable
{
    private static readonly LegActivity[] Activities =
    [
        LegActivity.Walking, LegActivity.Running, LegActivity.GoingUp, LegActivity.GoingDown, LegActivity.Standing,
    ];

    private readonly HuGaDb _data;
    private readonly string[] _judged;
    private readonly (string Name, Predictor[] Predictors)[] _models;

    public ShankTable(HuGaDb data)
    {
        _data = data;
        _judged = [.. data.People.Where(person => data.Of(person).Any(StepsWithASoundShin))];
        _models =
        [
            ("extended", Array.ConvertAll<string, Predictor>(_judged, it => data.ShankWithout(it, LegMethod.Extended).Predict)),
            ("paper", Array.ConvertAll<string, Predictor>(_judged, it => data.ShankWithout(it, LegMethod.Paper).Predict)),
            ("linear", Array.ConvertAll<string, Predictor>(_judged, it => new LinearShanks(data.Without(it)).Predict)),
        ];
    }

    private delegate ShankPrediction[] Predictor(LegTrack track);

    public IEnumerable<string> Lines()
    {
        yield return $"\nJudged on people {string.Join(", ", _judged)}.\n";
        yield return $"| Model | People | {string.Join(" | ", Activities.Select(it => it.Name()))} "
            + "| Mean of these | Transitions | All frames |";
        yield return "|---|---|---|---|---|---|---|---|---|---|";
        foreach (var (name, predictors) in _models)
        {
            var predictions = _judged.Zip(predictors).ToDictionary(
                fold => fold.First, fold => _data.Of(fold.First).Select(track => (track, fold.Second(track))).ToList());
            foreach (var (group, people) in HuGaDb.Groups(_judged))
            {
                var score = new ShankScore();
                foreach (var (track, predicted) in people.SelectMany(person => predictions[person]))
                {
                    score.Add(track, predicted);
                }

                double[] errors =
                [
                    .. Activities.Select(activity => score[activity].MeanDegrees),
                    score.MeanOfActivitiesDegrees, score.AroundTransitions.MeanDegrees, score.Overall.MeanDegrees,
                ];
                yield return $"| {name} | {group} | {string.Join(" | ", errors.Select(error => $"{error:0.00}°"))} |";
            }
        }
    }

    private static bool StepsWithASoundShin(LegTrack track) =>
        track.Labels.Any(label => label?.IsMoving() == true)
        && (track.IsSound(Segment.RightShin) || track.IsSound(Segment.LeftShin));
}
