using MotionStream.Recognition.Fitting;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Training.Verification;
using MotionStream.Signals;

namespace MotionStream.Recognition.Training;

/// <summary>Trains the default method. The same examples in the same order always give the same model.</summary>
public static class MovementTrainer
{
    /// <exception cref="InvalidInputException">An example cannot be used; the message names it.</exception>
    public static TrainingResult Train(TrainingSet set, TrainingOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new TrainingOptions();
        void Report(string step, double fraction) => options.Progress?.Report(new TrainingProgress(step, fraction));

        Report("cleaning and trimming the takes", 0);
        var corpus = new Corpus(set, cancellation);
        var search = new SettingsSearch(corpus, cancellation);
        var trial = options.Quick ? search.Quick() : search.Best((step, done) => Report(step, double.Lerp(0.1, 0.45, done)));
        var check = new TakeCheck(search.WithSeveralPatterns(trial.Settings), set.Movements);
        trial = search.Complete(trial.Settings, check.LeftOut);

        Report("setting thresholds and corridors", 0.45);
        var (layout, rowsPerSecond) = (corpus.Layout, corpus.RowsPerSecond(trial.Settings.Wavelet));
        var movements = LearnMovements(corpus, trial, cancellation);

        var (verifier, heldOut) = new VerifierLearner(layout, trial, movements, rowsPerSecond, cancellation)
            .Learn(options.Quick, done => Report("learning what is not a movement", double.Lerp(0.5, 0.98, done)));

        var rest = TaughtRest.Learn(layout, rowsPerSecond, trial.Takes);
        var model = new AdaptiveModel(new ModelData(
            layout.Device, set.Format.RateHertz, options.Side, trial.Plan, trial.Correlations, movements, verifier, rest));
        var forecast = new Forecast(heldOut, verifier.Cutoffs, set.Movements);
        var report = new Assessment(trial, set.Movements).Report(movements, check.OddTakes, forecast);
        Report("done", 1);
        return new TrainingResult(model, report with { OtherMotionSeconds = heldOut.OtherSeconds });
    }

    private static Movement[] LearnMovements(Corpus corpus, Trial trial, CancellationToken cancellation)
    {
        var layout = corpus.Layout;
        var needs = new SensorNeeds(layout, trial.Plan, [.. trial.Patterns.Select(patterns => patterns[0])]);
        var references = new ReferenceLearner(layout, trial.Plan, corpus.RowsPerSecond(trial.Settings.Wavelet));
        var cycles = new Cycles(layout, trial.Plan, corpus.RowsPerSecond(trial.Settings.Wavelet));
        return [.. corpus.Movements.Select((name, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var (threshold, takeThreshold) = Thresholds.Of(trial, index);
            var (takes, isPosture) = (trial.TakesOf(index).Select(take => trial.Takes[take]).ToList(), corpus.IsPosture[index]);
            var reference = references.Learn(takes, isPosture);
            return new Movement(name, trial.Patterns[index], threshold, takeThreshold, needs.Of(index), reference, isPosture)
            {
                Cycles = isPosture ? [] : cycles.PatternsOf(takes),
            };
        })];
    }
}
