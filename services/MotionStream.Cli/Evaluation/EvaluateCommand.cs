using System.CommandLine;
using MotionStream.Cli.Files;
using MotionStream.Cli.Recognition;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Inertial;

namespace MotionStream.Cli.Evaluation;

internal static class EvaluateCommand
{
    public static Command Create(Output output)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "A folder with a subfolder of takes for each movement, or a continuous recording with a label column.",
            Arity = ArgumentArity.OneOrMore,
        };
        var reportPath = Report.PathOption();
        var json = Output.JsonOption();
        var command = new Command("evaluate", "Score a model against labelled data.") { paths, reportPath, json };
        var wearer = new WearerFlags(command, withExercise: true);
        var reading = new ReadingFlags(command, output);
        command.SetAction((parsed, cancellation) =>
        {
            var model = wearer.Load(parsed);
            var data = reading.LoadLabelled(parsed, parsed.GetRequiredValue(paths));
            data = wearer.Exercise(parsed) is { } exercise ? WithOnly(exercise, data) : data;
            WarnOfUnknownMovements(model, data, output);

            var cards = Score(model, data, output, cancellation).ToList();
            cards.ForEach(card => Print(card, parsed.GetValue(json), output));
            if (parsed.GetValue(reportPath) is { } path)
            {
                var subject = $"{wearer.ModelPath(parsed)} on {string.Join(", ", parsed.GetRequiredValue(paths))}";
                EvaluationReport.Build(subject, cards, model, data).Save(path);
                output.Progress($"Wrote {path}");
            }

            return Task.CompletedTask;
        });
        return command.WithExample("evaluate test.csv --model model.json --report report.html");
    }

    /// <summary>During an exercise nothing else is reported, so the other labels count as other motion.</summary>
    private static LabelledData WithOnly(string exercise, LabelledData data) => data.Takes.Count > 0
        ? throw new InvalidInputException(
            $"{data.Takes[0].Recording.Name}: --exercise is for continuous recordings, and this is a whole take")
        : new([], [.. data.Recordings.Select(each =>
            each with { Labels = [.. each.Labels.Where(label => label.Label == exercise)] })]);

    private static IEnumerable<ScoreCard> Score(
        IMovementModel model, LabelledData data, Output output, CancellationToken cancellation)
    {
        if (data.Recordings.Count > 0)
        {
            var scores = data.Recordings.Select(recording =>
            {
                cancellation.ThrowIfCancellationRequested();
                var events = InvalidInputException.Naming(recording.Name, () => AnalysisSession.Run(model, recording));
                foreach (var notice in events.OfType<NoticeEvent>())
                {
                    output.Warn($"{recording.Name}: {notice.Message}");
                }

                return EventScore.Of(recording, events);
            });
            yield return ScoreCard.Of(EventScore.Pool([.. scores]));
        }

        if (data.Takes.Count > 0)
        {
            yield return ScoreCard.Of(TakeScore.Of(model, data.Takes, cancellation));
        }
    }

    private static void WarnOfUnknownMovements(IMovementModel model, LabelledData data, Output output)
    {
        Warn(data.Recordings.SelectMany(recording => recording.Labels, (_, label) => label.Label), "they count as missed");
        Warn(data.Takes.Select(take => take.Movement), "their takes should be turned away");

        void Warn(IEnumerable<string> movements, string consequence)
        {
            if (movements.Except(model.Movements).ToList() is [_, ..] unknown)
            {
                output.Warn($"the model has not learnt these movements, so {consequence}: {string.Join(", ", unknown)}");
            }
        }
    }

    private static void Print(ScoreCard card, bool asJson, Output output)
    {
        if (asJson)
        {
            output.Json(card.Json);
            return;
        }

        output.Line(card.Heading);
        TextTable.Of(card.Figures).Print(output);
        output.Table(MovementTables.TallyHeaders, MovementTables.Tallies(card.Confusion));
        output.Line("Confusion: a row for what was performed, a column for what was recognised");
        output.Table(MovementTables.ConfusionHeaders(card.Confusion), MovementTables.Confusion(card.Confusion));
    }
}
