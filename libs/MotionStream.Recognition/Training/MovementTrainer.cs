using MotionStream.Signals;

namespace MotionStream.Recognition.Training;

/// <summary>Trains the default method. The same examples in the same order always give the same model.</summary>
public static class MovementTrainer
{
    /// <exception cref="InvalidInputException">An example cannot be used; the message names it.</exception>
    public static TrainingResult Train(TrainingSet set, TrainingOptions? options = null, CancellationToken cancellation = default)
    {
        void Report(string step, double fraction) => options?.Progress?.Report(new TrainingProgress(step, fraction));

        Report("cleaning and trimming the takes", 0);
        var corpus = new Corpus(set, cancellation);
        var search = new SettingsSearch(corpus, cancellation);
        var trial =
            options?.Quick == true ? search.Quick() : search.Best((step, done) => Report(step, double.Lerp(0.1, 0.9, done)));
        var assessment = new Assessment(trial, set.Movements);
        var oddTakes = assessment.OddTakes();
        trial = search.Without(assessment.Mislabelled().ToHashSet(), trial);

        Report("setting thresholds and corridors", 0.9);
        var layout = set.Format.Layout;
        var needs = new SensorNeeds(layout, trial.Reduction, [.. trial.Patterns.Select(patterns => patterns[0])]);
        var references = new ReferenceLearner(layout, trial.Reduction, corpus.RowsPerSecond(trial.Settings.TimeLevels));
        var movements = new TrainedMovement[set.Movements.Count];
        foreach (var (index, name) in set.Movements.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var (threshold, takeThreshold) = Thresholds.Of(trial, index);
            var reference = references.Learn(trial.TakesOf(index).Select(take => trial.Takes[take]));
            movements[index] =
                new TrainedMovement(name, trial.Patterns[index], threshold, takeThreshold, needs.Of(index), reference);
        }

        var model = new AdaptiveModel(
            new AdaptiveModelData(layout, set.Format.RateHertz, trial.Reduction, trial.Correlations, movements));
        Report("done", 1);
        return new TrainingResult(model, new Assessment(trial, set.Movements).Report(movements, oddTakes));
    }
}
