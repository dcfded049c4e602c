using System.Runtime.InteropServices;
using System.Text.Json;
using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;
using MotionStream.Cli.Analysis;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;
using MotionStream.Signals.Analysis;

namespace MotionStream.Cli.Legs;

/// <summary>
/// What <c>analyze activity</c> shows people: the runs, the controller's states, and the agreement with any labels.
/// </summary>
internal sealed class ActivitySummary
{
    public const string Notice = "For research. This is not a medical device.";

    private readonly AnalysedFile _file;
    private readonly List<double> _timesSeconds = [];
    private readonly List<ActivityEvent> _runs = [];
    private readonly List<ControlEvent> _states = [];

    public ActivitySummary(AnalysedFile file)
    {
        _file = file;
        file.OnBlock = block => _timesSeconds.AddRange(block.TimesSeconds);
    }

    private TextTable Runs => new(
        ["Start, s", "End, s", "Activity", "Start frame", "End frame"],
        _runs.Select(run => new[]
        {
            $"{run.StartSeconds:0.00}", $"{run.EndSeconds:0.00}", run.Activity.Name(), $"{run.StartFrame}", $"{run.EndFrame}",
        }));

    private TextTable States => new(
        ["Time, s", "State", "Cause"],
        _states.Select(change => new[] { $"{change.DecidedSeconds:0.00}", Word(change.State), Word(change.Cause) }));

    public void Add(MotionEvent found)
    {
        if (found is ActivityEvent run)
        {
            _runs.Add(run);
        }
        else if (found is ControlEvent state)
        {
            _states.Add(state);
        }
    }

    public void Print(Output output, bool wantsStates)
    {
        (wantsStates ? States : Runs).Print(output);
        output.Line(wantsStates ? $"Changes of state: {_states.Count}." : $"Runs: {_runs.Count}.");
        if (!wantsStates && Score(0) is { Frames: > 0 } strict)
        {
            output.Line(string.Join(" ", Agreement(strict).Select(figure => $"{figure.Label}: {figure.Value}.")));
        }
    }

    public Report ToReport()
    {
        var report = new Report("Activity", _file.Reader.Name).Text(Notice);
        var timeline = new LineChart("Activities", "Time, s", "") { HeightPixels = 300 };
        foreach (var runs in _runs.GroupBy(run => run.Activity).OrderBy(runs => runs.Key))
        {
            timeline.Shade(runs.Key.Name(), runs.Select(run => (run.StartSeconds, run.EndSeconds)));
        }

        report.Chart(timeline);
        if (Score(0) is { Frames: > 0 } strict)
        {
            report.Section("Against the labels").Figures(Agreement(strict)).Chart(new HeatMap("Frames", "Recognised", "Labelled")
            {
                Rows = LegActivities.Names,
                Columns = LegActivities.Names,
                Value = (row, column) => strict[(LegActivity)row, (LegActivity)column],
                ShowValues = true,
            });
        }

        Runs.AddTo(report.Section("Runs"));
        return _states.Count > 0 ? States.AddTo(report.Section("Controller")) : report;
    }

    private static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    private (string Label, string Value)[] Agreement(ActivityScore strict) =>
    [
        ("Labelled frames right", $"{100 * strict.ShareRight:0.0}%"),
        ("Macro F1", $"{strict.MacroF1:0.000}"),
        ("With border tolerance", $"{Score(_file.Reader.Format.FramesIn(ActivityScore.PaperToleranceSeconds)).MacroF1:0.000}"),
    ];

    private ActivityScore Score(int toleranceFrames)
    {
        var found = new LegActivity?[_timesSeconds.Count];
        _runs.ForEach(run => found.AsSpan((int)run.StartFrame..(int)run.EndFrame).Fill(run.Activity));
        var score = new ActivityScore(toleranceFrames);
        score.Add(LegActivities.OfFrames(CollectionsMarshal.AsSpan(_timesSeconds), _file.Reader.Labels), found);
        return score;
    }
}
