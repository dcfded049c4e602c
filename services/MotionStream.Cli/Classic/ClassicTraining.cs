using System.CommandLine;
using System.CommandLine.Parsing;
using MotionStream.Cli.Terminal;
using MotionStream.Recognition.Classic;
using MotionStream.Recognition.Training;

namespace MotionStream.Cli.Classic;

/// <summary><c>train --method classic</c>: its flags, and what it prints.</summary>
internal sealed class ClassicTraining
{
    private readonly Output _output;

    private readonly Option<bool> _noWavelet =
        new("--no-wavelet") { Description = "Classic method: keep every frame and channel." };

    private readonly Option<bool> _noPruning =
        new("--no-pruning") { Description = "Classic method: keep correlated columns." };

    private readonly Option<bool> _noNormalisation =
        new("--no-normalisation") { Description = "Classic method: compare sensor counts, not columns brought to ±1." };

    private readonly Option<Averaging> _averaging = new("--averaging")
    {
        Description = "Classic method: how takes become a pattern; mean by default.",
        HelpName = "mean|weighted|median|geometric",
    };

    /// <summary>Adds the flags to the command.</summary>
    /// <param name="isClassic">Whether a command line asks for this method.</param>
    public ClassicTraining(Command command, Output output, Func<CommandResult, bool> isClassic)
    {
        _output = output;
        _averaging.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => !Enum.GetNames<Averaging>().Contains(token.Value, StringComparer.OrdinalIgnoreCase)))
            {
                result.AddError("--averaging must be mean, weighted, median or geometric.");
            }
        });
        foreach (var flag in (Option[])[_averaging, _noWavelet, _noNormalisation, _noPruning])
        {
            command.Options.Add(flag);
            command.Validators.Add(result =>
            {
                if (result.GetResult(flag) is { Implicit: false } && !isClassic(result))
                {
                    result.AddError($"{flag.Name} needs --method classic.");
                }
            });
        }
    }

    public void Run(ParseResult parsed, TrainingSet set, string modelPath, bool asJson, CancellationToken cancellation)
    {
        var options = new ClassicOptions
        {
            Averaging = parsed.GetValue(_averaging),
            Wavelet = !parsed.GetValue(_noWavelet),
            Normalise = !parsed.GetValue(_noNormalisation),
            Prune = !parsed.GetValue(_noPruning),
        };
        _output.Progress($"Learning {set.Movements.Count} movements by the classic method");
        var model = ClassicTrainer.Train(set, options, cancellation);
        model.Save(modelPath);

        Warn(set, model);
        if (asJson)
        {
            PrintJson(model, modelPath);
            return;
        }

        _output.Table(IntervalTable.Headers, IntervalTable.Rows(model));
        _output.Line(IntervalTable.Summary(model));
        _output.Line($"Sensors that no pattern needs: {string.Join(", ", model.UnusedSensors.DefaultIfEmpty("none"))}.");
        _output.Line($"Saved {modelPath}");
    }

    private void Warn(TrainingSet set, ClassicModel model)
    {
        if (set.Negatives.Count > 0)
        {
            _output.Warn("the classic method has no use for negative examples; they were left out");
        }

        if (model.Patterns.Where(pattern => pattern.Takes < 3).Select(pattern => pattern.Movement).ToList() is [_, ..] few)
        {
            _output.Warn($"with fewer than 3 takes the interval of distances accepts next to nothing: {string.Join(", ", few)}");
        }
    }

    private void PrintJson(ClassicModel model, string modelPath) => _output.Json(new
    {
        Model = modelPath,
        model.Method,
        model.Options,
        model.TimeLevels,
        model.Columns,
        model.UnusedSensors,
        Movements = model.Patterns.Select(pattern => new
        {
            pattern.Movement,
            pattern.Takes,
            Rows = pattern.RowCount,
            pattern.Kept,
            Reduction = model.DataReduction(pattern),
            pattern.Own,
            pattern.Others,
            pattern.Overlaps,
        }),
    });
}
