using System.Diagnostics;
using MotionStream.Cli.Terminal;
using MotionStream.Pipeline.Events;
using MotionStream.Recognition;
using MotionStream.Recognition.Evaluation;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Demo;

/// <summary>Prints what each simulated glove performed beside what the service recognised, as soon as both are known.</summary>
internal sealed class Scoreboard(Output output, bool asJson)
{
    public static readonly TimeSpan RefreshInterval = TimeSpan.FromMilliseconds(100);

    // How long one half of a row waits for the other before it is a miss, or a false alarm.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly List<Row> _rows = [];
    private readonly Lock _lock = new();
    private int _performed;
    private int _correct;
    private int _falseAlarms;

    public void AddPerformed(string glove, LabelledInterval movement)
    {
        lock (_lock)
        {
            RowFor(glove, movement, row => row.Performed is null).Performed = movement;
        }
    }

    public void AddRecognised(GloveEvent gloveEvent)
    {
        if (gloveEvent.Event is MovementEvent movement)
        {
            lock (_lock)
            {
                var interval = new LabelledInterval(movement.Movement, movement.StartSeconds, movement.EndSeconds);
                RowFor(gloveEvent.GloveId, interval, row => row.Recognised is null).Recognised = movement;
            }
        }
    }

    public void PrintHeading()
    {
        if (!asJson)
        {
            PrintColumns("time", "glove", "performed", "recognised", "", "score");
        }
    }

    public void PrintSettled() => Print(row => row.IsPaired || Stopwatch.GetElapsedTime(row.OpenedTimestamp) > Patience);

    public void PrintRest()
    {
        Print(_ => true);
        output.Progress($"{_correct} of {_performed} movements recognised; {_falseAlarms} events with no movement.");
    }

    private Row RowFor(string glove, LabelledInterval interval, Predicate<Row> hasRoom)
    {
        var row = _rows.Find(row => row.Glove == glove && hasRoom(row) && row.Overlaps(interval));
        if (row is null)
        {
            _rows.Add(row = new Row(glove, interval));
        }

        return row;
    }

    private void Print(Predicate<Row> isSettled)
    {
        List<Row> settled;
        lock (_lock)
        {
            settled = _rows.FindAll(isSettled);
            _rows.RemoveAll(settled.Contains);
        }

        // Outside the lock, since events arrive on the frame path and a terminal can be slow.
        settled.ForEach(Print);
    }

    private void Print(Row row)
    {
        var (performed, recognised) = (row.Performed?.Label, row.Recognised?.Movement);
        _performed += performed is null ? 0 : 1;
        _correct += performed == recognised ? 1 : 0;
        _falseAlarms += performed is null ? 1 : 0;
        if (asJson)
        {
            output.Json(
                new { row.Glove, End = Math.Round(row.Interval.EndSeconds, 2), performed, recognised, row.Recognised?.Score });
            return;
        }

        var verdict = performed == recognised ? "right" : recognised is null ? "MISSED" : "WRONG";
        PrintColumns(
            $"{row.Interval.EndSeconds:0.0} s", row.Glove, performed ?? "-", recognised ?? "-", verdict,
            $"{row.Recognised?.Score}");
    }

    private void PrintColumns(string time, string glove, string performed, string recognised, string verdict, string score) =>
        output.Line($"{time,8}  {glove,-11} {performed,-20} {recognised,-20} {verdict,-6} {score,5}");

    private sealed class Row(string glove, LabelledInterval interval)
    {
        public string Glove => glove;

        public LabelledInterval Interval => interval;

        public long OpenedTimestamp { get; } = Stopwatch.GetTimestamp();

        public LabelledInterval? Performed { get; set; }

        public MovementEvent? Recognised { get; set; }

        public bool IsPaired => Performed is not null && Recognised is not null;

        public bool Overlaps(LabelledInterval other) => EventMatching.Overlap(interval, other) >= EventMatching.MinimumOverlap;
    }
}
