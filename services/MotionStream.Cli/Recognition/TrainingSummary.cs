using MotionStream.Cli.Terminal;
using MotionStream.Recognition;
using MotionStream.Recognition.Training;

namespace MotionStream.Cli.Recognition;

/// <summary>What <c>train</c> says of a model of the default method: what it kept, and what to expect of it.</summary>
internal sealed class TrainingSummary(TrainingResult result, string modelPath)
{
    private const string NotKnown = "not known";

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

        if (_report.Movements.Where(movement => movement.Expected.Verdict == Verdict.Doubtful).ToList() is [_, ..] doubtful)
        {
            var names = string.Join(", ", doubtful.Select(movement => $"'{movement.Movement}'"));
            output.Warn($"{names} will often be missed, or reported when not made");
        }

        if (_report.Expected.Verdict == Verdict.Unknown)
        {
            output.Warn("there are too few takes, or too little other motion, to tell how well this model will do");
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

    private static string[] Cells(Expectation expected) =>
    [
        expected.Recall is { } recall ? $"{recall:0%}" : NotKnown,
        expected.FalseAlarmsPerMinute is { } alarms ? $"{alarms:0.0#}" : NotKnown,
        expected.Verdict switch { Verdict.Clear => "clear", Verdict.Doubtful => "doubtful", _ => NotKnown },
    ];

    private void PrintTable(Output output)
    {
        var movements = _report.Movements.Select(movement => (string[])
            [movement.Movement, $"{movement.Takes}", .. Cells(movement.Expected), movement.Rival ?? ""]);
        string[] all = ["(all)", $"{_report.Movements.Sum(movement => movement.Takes)}", .. Cells(_report.Expected), ""];
        output.Table(["Movement", "Takes", "Found", "False alarms a minute", "Verdict", "Most like"], movements.Append(all));
        output.Line(
            "These figures are measured on takes and motion that were left out of training. "
            + (_report.OtherMotionSeconds >= 1
                ? $"There were {_report.OtherMotionSeconds:0} s of other motion."
                : "No other motion was given; --negative adds some."));

        var reduction = _model.Reduction;
        output.Line(
            $"Kept {reduction.Features.Length} features of {_model.Format.Layout.ChannelCount} channels, "
            + $"and {_model.RowsPerSecond:0.#} rows a second of {_model.Format.RateHertz:0.#} frames.");
        var wavelet = _model.Data.Plan.Wavelet;
        output.Line(
            $"Wavelet: a window of {wavelet.WindowFrames()} frames that slides by {wavelet.HopFrames()}, "
            + $"and {reduction.SensorLevels} levels across sensors.");
        output.Line($"Sensors that no pattern needs: {string.Join(", ", _model.UnusedSensors.DefaultIfEmpty("none"))}.");
        foreach (var advice in _report.Advice)
        {
            output.Line(advice);
        }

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
        _model.Side,
        _report.Expected,
        OtherMotionSeconds = Math.Round(_report.OtherMotionSeconds, 1),
        _report.Advice,
    });
}
