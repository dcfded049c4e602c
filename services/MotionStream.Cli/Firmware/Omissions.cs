using MotionStream.Cli.Evaluation;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Recognition.Evaluation;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Firmware;

/// <summary>What the service does with a model and the glove does not, and what that costs.</summary>
/// <param name="Measured">Null when no labelled recording was given.</param>
internal sealed record Omissions(IReadOnlyList<Omissions.Item> LeftOut, Omissions.Comparison? Measured)
{
    public static Omissions Of(AdaptiveModel model, IReadOnlyList<Recording> recordings, CancellationToken cancellation)
    {
        Figures Score(AdaptiveModel scored) => Figures.Of(EventScore.Pool([.. recordings.Select(recording =>
        {
            cancellation.ThrowIfCancellationRequested();
            return EventScore.Of(scored, recording);
        })]));

        return new([.. ItemsOf(model)], recordings.Count > 0 ? new(Score(model), Score(AsOnTheGlove(model))) : null);
    }

    /// <summary>The model that finds, in the service, the movements that the firmware finds.</summary>
    public static AdaptiveModel AsOnTheGlove(AdaptiveModel model) =>
        new AdaptiveModel(model.Data with { Verifier = null }).With(model.Options);

    public void Print(Output output)
    {
        output.Line("Left out on the glove:");
        foreach (var (part, cost) in LeftOut)
        {
            output.Line($"- {part}: {cost}");
        }

        if (Measured is { } measured)
        {
            output.Table(
                ["On these recordings", "F1", "Recall", "False alarms a minute"],
                [["The service", .. measured.Service.Cells()], ["The glove", .. measured.Glove.Cells()]]);
        }
    }

    private static IEnumerable<Item> ItemsOf(AdaptiveModel model)
    {
        if (model.Data.Verifier is not null)
        {
            var names =
                string.Join(", ", model.Data.Movements.Where(each => each.IsSustained()).Select(each => $"'{each.Name}'"));
            yield return new(
                "verifier",
                "the glove decides by distance alone and gives no confidence, so free motion gives more false alarms");
            if (names.Length > 0)
            {
                yield return new(
                    "joining", $"{names} may be missed or reported twice when held or repeated for more or less time");
            }
        }

        yield return new("coaching", "there is no range, tempo, advice or exercise, and the score is the closeness of the match");
        yield return new("fitting", "a turned sensor or the wrong side is not warned of, and a fit is not applied");
    }

    public sealed record Item(string Part, string Cost);

    public sealed record Comparison(Figures Service, Figures Glove);

    public sealed record Figures(double F1, double? Recall, double? FalseAlarmsPerMinute)
    {
        public static Figures Of(EventScore score) => new(
            Math.Round(score.F1, 4), ScoreCard.Round(score.Confusion.Total.Recall), ScoreCard.Round(score.FalseAlarmsPerMinute));

        public string[] Cells() => [ScoreCard.Text(F1), ScoreCard.Text(Recall), ScoreCard.Text(FalseAlarmsPerMinute, "0.00")];
    }
}
