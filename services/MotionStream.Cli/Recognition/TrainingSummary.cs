using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Recognition.Training;

namespace MotionStream.Cli.Recognition;

/// <summary>What <c>train</c> says of a model of the default method: what it kept, and how well the movements separate.</summary>
internal sealed class TrainingSummary(TrainingResult result, string modelPath)
{
    private readonly AdaptiveModel _model = result.Model;
    private readonly TrainingReport _report = result.Report;

    public void Print(Output output, bool asJson)
    {
        foreach (var odd in _report.OddTakes)
        {
            output.Warn($"{odd.Take}: {odd.Reason}");
        }

        foreach (var movement in _report.Movements.Where(movement => movement.Separation < MovementReport.LeastSeparation))
        {
            output.Warn($"'{movement.Movement}' is hard to tell from '{movement.Rival}'");
        }

        foreach (var movement in _report.Movements.Where(movement => movement.OwnDistance > movement.Threshold))
        {
            output.Warn($"'{movement.Movement}' will often be missed: its takes differ, or resemble what must be ignored");
        }

        if (asJson)
        {
            PrintJson(output);
        }
        else
        {
            PrintTable(output);
        }
    }

    private void PrintTable(Output output)
    {
        output.Table(
            ["Movement", "Takes", "Patterns", "Own distance", "Threshold", "Nearest rival", "Its distance", "Separation"],
            _report.Movements.Select(movement => new[]
            {
                movement.Movement, $"{movement.Takes}", $"{movement.Patterns}", $"{movement.OwnDistance:0.00}",
                $"{movement.Threshold:0.00}", movement.Rival ?? "", $"{movement.RivalDistance:0.00}",
                $"{movement.Separation:0.0}",
            }));

        var reduction = _model.Reduction;
        output.Line(
            $"Kept {reduction.Features.Length} features of {_model.Format.Layout.ChannelCount} channels, "
            + $"and {_model.RowsPerSecond:0.#} rows a second of {_model.Format.RateHertz:0.#} frames.");
        output.Line($"Wavelet levels: {reduction.TimeLevels} in time, {reduction.SensorLevels} across sensors.");
        output.Line($"Sensors that no pattern needs: {string.Join(", ", _model.UnusedSensors.DefaultIfEmpty("none"))}.");
        output.Line(_report.Accuracy is { } accuracy
            ? $"Left out of training, {accuracy * 100:0.#}% of the takes were nearest to their own movement."
            : "With one take of each movement nothing could be cross-validated; more takes give better thresholds.");
        output.Line($"Saved {modelPath}");
    }

    private void PrintJson(Output output) => output.Json(new
    {
        Model = modelPath,
        _model.Method,
        _model.Reduction.TimeLevels,
        _model.Reduction.SensorLevels,
        Features = _model.Correlations.Names.Where((_, index) => _model.Correlations.Kept[index]),
        _model.UnusedSensors,
        _report.Accuracy,
        _report.Movements,
        _report.OddTakes,
    });
}
