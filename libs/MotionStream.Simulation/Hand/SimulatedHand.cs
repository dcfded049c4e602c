using MotionStream.Signals.Frames;

namespace MotionStream.Simulation.Hand;

/// <summary>Recordings of a <see cref="HandPerformer"/>, with their true labels.</summary>
public static class SimulatedHand
{
    private const double RestAroundTakeSeconds = 0.4;

    /// <summary>Takes to train on, with rest around each. Every person performs all of theirs in one sitting.</summary>
    public static IReadOnlyList<Take> Takes(IReadOnlyList<string> movements, IEnumerable<int> people, int takesEach, int seed = 0)
    {
        string[] script = [.. movements.SelectMany(movement => Enumerable.Repeat(movement, takesEach))];
        return [.. people.SelectMany(person => Takes(script, new PerformanceOptions { Person = person, Seed = seed }))];
    }

    /// <summary>One take in a sitting of its own, at the options' tempo and with their error.</summary>
    public static Take Take(string movement, PerformanceOptions options) => Takes([movement], options).Single();

    /// <summary>The movements in order, a pause before each and the longest pause at the end.</summary>
    public static Recording Perform(IReadOnlyList<string> script, PerformanceOptions options)
    {
        var recorder = new Recorder(new HandPerformer(options, script));
        recorder.RecordMovements(script.Count);
        recorder.RecordSeconds(options.MaximumPauseSeconds);
        return recorder.Cut(NameOf(options));
    }

    /// <summary>The options' movements in random order for this long, and on to the end of one that is under way.</summary>
    public static Recording Improvise(double seconds, PerformanceOptions options)
    {
        var performer = new HandPerformer(options);
        var recorder = new Recorder(performer);
        recorder.RecordSeconds(seconds);
        recorder.RecordMovements(performer is { Current: not null, Completed: null } ? 1 : 0);
        return recorder.Cut(NameOf(options));
    }

    /// <summary>A hand held still, which trembles and sways.</summary>
    public static Recording Rest(double seconds, PerformanceOptions options) => Pause(seconds, options with { AimlessShare = 0 });

    /// <summary>A hand that fidgets, and performs no movement.</summary>
    public static Recording Aimless(double seconds, PerformanceOptions options) =>
        Pause(seconds, options with { AimlessShare = 1 });

    private static Recording Pause(double seconds, PerformanceOptions options) =>
        Perform([], options with { MinimumPauseSeconds = seconds, MaximumPauseSeconds = seconds });

    private static IEnumerable<Take> Takes(string[] script, PerformanceOptions options)
    {
        const double PauseSeconds = 2 * RestAroundTakeSeconds;
        var performer = new HandPerformer(
            options with { MinimumPauseSeconds = PauseSeconds, MaximumPauseSeconds = PauseSeconds, AimlessShare = 0 }, script);
        new Recorder(performer).RecordSeconds(RestAroundTakeSeconds);
        foreach (var (index, movement) in script.Index())
        {
            var recorder = new Recorder(performer);
            recorder.RecordMovements(1);
            recorder.RecordSeconds(RestAroundTakeSeconds);
            yield return new Take(movement, recorder.Cut($"{NameOf(options)}-take-{index + 1}"));
        }
    }

    private static string NameOf(PerformanceOptions options) => $"simulated-person-{options.Person}-seed-{options.Seed}";

    /// <summary>Keeps a performer's frames from now on, on a time axis that starts at 0.</summary>
    private sealed class Recorder(HandPerformer performer)
    {
        private readonly FrameSequence _frames = new(StreamFormat.Glove.Layout.ChannelCount);
        private readonly List<LabelledInterval> _labels = [];
        private double? _movementStartSeconds;

        public void RecordSeconds(double seconds)
        {
            for (var left = Math.Round(seconds * StreamFormat.Glove.RateHertz); left > 0; left--)
            {
                RecordFrame();
            }
        }

        public void RecordMovements(int count)
        {
            var target = _labels.Count + count;
            while (_labels.Count < target)
            {
                RecordFrame();
            }
        }

        public Recording Cut(string name) => new(name, StreamFormat.Glove, _frames, _labels);

        private void RecordFrame()
        {
            var seconds = _frames.Count / StreamFormat.Glove.RateHertz;
            _frames.AddMeasured(seconds, performer.Next().Values);
            _movementStartSeconds = performer.Current is null ? null : _movementStartSeconds ?? seconds;
            if (performer.Completed is { } movement)
            {
                _labels.Add(new LabelledInterval(movement.Label, _movementStartSeconds!.Value, seconds));
                _movementStartSeconds = null;
            }
        }
    }
}
