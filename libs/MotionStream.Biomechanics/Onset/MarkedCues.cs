using MotionStream.Signals;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Biomechanics.Onset;

/// <summary>A training recording as the analyser would see it, measured once so that many rules can be tried on it.</summary>
internal sealed class MarkedCues
{
    // Before the first cue there is a window of nothing, as there is in the analyser.
    private const int Padding = OnsetRule.LongestWindow;

    private readonly Cue[] _cues;

    public MarkedCues(Recording recording, OnsetTraining training)
    {
        Starts = MarkedStart.Of(recording.Labels, training.ToleranceSeconds);
        var cues = new List<Cue>(new Cue[Padding]);
        var needed = training.Method == OnsetMethod.Threshold ? Axes.Gyroscope : Axes.All;
        var (feed, meter) = InvalidInputException.Naming(
            recording.Name,
            () => (OnsetAnalysis.Feed(recording.Format, training.Sensor, needed), new CueMeter(recording.Format)));
        foreach (var frame in FrameConditioner.Apply(recording).Frames)
        {
            if (StreamFormat.IsBreak(frame.TimeSeconds - cues[^1].TimeSeconds))
            {
                feed.Reset();
            }

            foreach (var sample in feed.Take(frame))
            {
                cues.Add(meter.Next(sample));
            }
        }

        _cues = [.. cues];
    }

    public IReadOnlyList<MarkedStart> Starts { get; }

    public int Count => _cues.Length - Padding;

    public ref readonly Cue this[int index] => ref _cues[Padding + index];

    public ReadOnlySpan<Cue> Recent(int index, int window) => _cues.AsSpan(Padding + index - window, window + 1);

    public OnsetScore Score(double turningRate, Func<int, bool> firesAt)
    {
        var gate = new TurnGate(turningRate);
        var firings = new List<double>();
        for (var index = 0; index < Count; index++)
        {
            if (gate.IsOpen(this[index]) && firesAt(index))
            {
                gate.Close(this[index]);
                firings.Add(this[index].TimeSeconds);
            }
        }

        return OnsetScore.Of(Starts, firings);
    }

    /// <summary>The cues that a rule could be asked about, and whether each lies in the start of a turn.</summary>
    public IEnumerable<(int Index, bool IsStart)> Examples(double turningRate)
    {
        var gate = new TurnGate(turningRate);
        var turn = -1;
        for (var index = 0; index < Count; index++)
        {
            var cue = this[index];
            while (turn + 1 < Starts.Count && Starts[turn + 1].Seconds <= cue.TimeSeconds)
            {
                turn++;
            }

            if (gate.IsOpen(cue))
            {
                yield return (index, turn >= 0 && cue.TimeSeconds <= Starts[turn].Seconds + Starts[turn].ToleranceSeconds);
            }
        }
    }
}
