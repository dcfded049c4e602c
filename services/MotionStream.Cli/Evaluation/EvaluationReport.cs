using MotionStream.Cli.Classic;
using MotionStream.Cli.Reports;
using MotionStream.Recognition;
using MotionStream.Recognition.Classic;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Training;
using MotionStream.Recognition.Warping;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Evaluation;

/// <summary>The scores, and then what the model is made of and what it does to one take.</summary>
internal static class EvaluationReport
{
    public static Report Build(string subject, IEnumerable<ScoreCard> cards, IMovementModel model, LabelledData data)
    {
        var report = new Report("Evaluation", $"{subject} · {model.Method} method");
        foreach (var card in cards)
        {
            report.Section(card.Heading).Figures(card.Figures).Chart(ConfusionChart(card.Confusion))
                .Table(MovementTables.TallyHeaders, MovementTables.Tallies(card.Confusion));
        }

        if (model is ClassicModel classic)
        {
            report.Section("Distance intervals in training").Text(IntervalTable.Summary(classic))
                .Table(IntervalTable.Headers, IntervalTable.Rows(classic));
        }

        var view = IModelView.Of(model);
        report.Section("Patterns")
            .Text("The teacher's average on the channels that move most, inside the corridor that holds 95% of the takes.")
            .Charts(view.Patterns.Select(PatternChart));
        if (Example(model, data) is not { } take)
        {
            return report.Text("The data holds none of these movements, so no take can be shown against its pattern.");
        }

        var correlations = view.Correlations(take);
        return report.Section("One take")
            .Text($"{take.Recording.Name}, a take of {take.Movement}. Where the path is steep, the take hurried; "
                + $"where it is flat, it lingered. The model's {model.Format.RateHertz:0.#} frames a second "
                + (view.Wavelet.WindowLevels > 0 ? $"become {view.RowsPerSecond:0.#} after the wavelet." : "need no wavelet."))
            .Charts(
                PathChart(view.Align(take), view.RowsPerSecond),
                SpectrumChart.Of(take.Recording, model.Format, view.Wavelet))
            .Section("Pruning")
            .Text($"{view.CorrelationSource} {correlations.Kept.Count(isKept => isKept)} of {correlations.Names.Length} "
                + "were kept; × marks those that were pruned.")
            .Chart(CorrelationChart(correlations));
    }

    /// <summary>The longest of the first few takes whose movements the model knows.</summary>
    private static Take? Example(IMovementModel model, LabelledData data)
    {
        var takes = data.Takes.Concat(data.Recordings.SelectMany(recording => recording.Labels, Cut));
        return takes.Where(take => model.Movements.Contains(take.Movement)).Take(model.Movements.Count)
            .MaxBy(take => take.Recording.Frames.Count);

        static Take Cut(Recording recording, LabelledInterval label) =>
            new TrainingSet(recordings: [recording with { Labels = [label] }]).AllTakes().Single();
    }

    private static HeatMap ConfusionChart(ConfusionMatrix confusion)
    {
        var sides = MovementTables.Sides(confusion);
        string[] names = [.. sides.Select(movement => movement ?? MovementTables.Nothing)];
        return new HeatMap("Confusion", "recognised", "performed")
        {
            Rows = names,
            Columns = names,
            Value = (row, column) => confusion[sides[row], sides[column]],
            ShowValues = true,
        };
    }

    private static LineChart PatternChart(PatternView pattern)
    {
        var chart = new LineChart(pattern.Movement, "seconds", pattern.Unit) { HeightPixels = 250 };
        foreach (var (name, mean, halfWidth) in pattern.Traces)
        {
            double[] seconds = [.. mean.Select((_, row) => pattern.Seconds * row / Math.Max(1, mean.Length - 1))];
            chart.Line(name, seconds, mean.Select(value => (double)value)).Band(name, seconds, Edge(-1), Edge(1));

            IEnumerable<double> Edge(double side) => mean.Zip(halfWidth, (centre, reach) => centre + (side * reach));
        }

        return chart;
    }

    private static LineChart PathChart(IReadOnlyList<WarpingStep> path, double rowsPerSecond)
    {
        double[] take = [.. path.Select(step => step.Row / rowsPerSecond)];
        double[] pattern = [.. path.Select(step => step.ReferenceRow / rowsPerSecond)];
        return new LineChart("Warping path", "seconds into the take", "seconds into the pattern")
            .Line("best path", take, pattern)
            .Guide("even pace", [0, take.LastOrDefault()], [0, pattern.LastOrDefault()]);
    }

    private static HeatMap CorrelationChart(CorrelationMap map)
    {
        string[] names = [.. map.Names.Zip(map.Kept, (name, isKept) => isKept ? name : $"× {name}")];
        return new HeatMap("Correlation")
        {
            Rows = names,
            Columns = names,
            Value = (row, column) => map.Values[row][column],
            IsCorrelation = true,
        };
    }
}
