using System.Numerics;
using MotionStream.Recognition;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Inertial;
using MotionStream.Simulation.Hand;

namespace MotionStream.Benchmarks.Fitting;

/// <summary>
/// <c>report fitting DATA [train|test]</c>: how often a turned sensor is warned of, and what a re-fit restores. Models learn
/// three takes of each movement, a re-fit is given later ones, and the streams come from the named part of each data set.
/// </summary>
internal sealed class FittingReport : IReport
{
    private const int TaughtTakes = 3;
    private const int MostTries = 6;

    private static readonly string[] UhhPeople = ["j", "l", "na"];

    private static readonly Quaternion[] Turns =
    [
        Quaternion.CreateFromAxisAngle(Vector3.UnitZ, MathF.PI / 2),
        Quaternion.CreateFromAxisAngle(Vector3.UnitZ, MathF.PI),
        Quaternion.CreateFromAxisAngle(Vector3.UnitX, MathF.PI),
        Quaternion.CreateFromAxisAngle(Vector3.Normalize(new(1, 2, 3)), 1.2f),
    ];

    public string Name => "fitting";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        var (data, part) = (arguments[0], arguments.ElementAtOrDefault(1) ?? "test");
        Wearer Load(string taught, string stream)
        {
            var (lesson, visit) = (LabelledData.Load([$"{data}/{taught}"]), LabelledData.Load([$"{data}/{stream}"]));
            return new(
                [.. new TrainingSet(lesson.Takes, lesson.Recordings).AllTakes()],
                Joined([.. visit.Takes.Select(Labelled), .. visit.Recordings]));
        }

        string[] onAGlove = ["1", "4 9"];
        (string Name, string[] Sensors, Func<IEnumerable<Wearer>> Wearers)[] sets =
        [
            ("Simulated glove", onAGlove, () => [Simulated()]),
            ("shrec21", onAGlove, () => [Load("shrec21/train", $"shrec21/{part}")]),
            ("grwd", ["1"], () => Enumerable.Range(10, 10).Select(each => Load($"grwd/{each}/train", $"grwd/{each}/{part}"))),
            ("uhh", ["1"], () => UhhPeople.Select(each => Load($"uhh/{each}/train.csv", $"uhh/{each}/{part}.csv"))),
            ("boxing", ["1"], () => [Load("boxing/3", part == "test" ? "boxing/5" : "boxing/4")]),

            // Its gyroscopes lack an axis, so a turn of them cannot be computed.
            ("actrectut", [], () => [Load("actrectut/1/train.csv", $"actrectut/1/{part}.csv")]),
        ];
        await output.WriteLineAsync(
            "| Data | Warned as taught | Warned when turned | Re-fitted | F1 as taught | F1 turned | F1 re-fitted |");
        await output.WriteLineAsync("|---|---|---|---|---|---|---|");
        foreach (var (name, sensors, wearers) in sets)
        {
            await output.WriteLineAsync(Row(name, sensors, wearers()));
        }
    }

    private static Wearer Simulated() => new(
        [.. SimulatedHand.Takes(HandMovements.All, [1], TaughtTakes), .. SimulatedHand.Takes(HandMovements.All, [201], 1)],
        SimulatedHand.Improvise(120, new PerformanceOptions { Person = 201 }));

    /// <param name="turnedSensors">Each is a set of sensors that are turned together, with spaces between their names.</param>
    private static string Row(string name, string[] turnedSensors, IEnumerable<Wearer> wearers)
    {
        var (asTaught, turned, fitted) = (new List<Outcome>(), new List<Outcome>(), new List<Outcome>());
        foreach (var (takes, stream) in wearers)
        {
            var movements = takes.GroupBy(take => take.Movement).ToList();
            var lesson = new TrainingSet(movements.SelectMany(each => each.Take(TaughtTakes)));
            var model = MovementTrainer.Train(lesson, new TrainingOptions { Quick = true }).Model;
            var spare = movements.ConvertAll(each => each.ElementAtOrDefault(TaughtTakes) ?? each.Last());
            asTaught.Add(Run(model, stream));
            foreach (var (sensors, turn) in turnedSensors.SelectMany(_ => Turns, (sensors, turn) => (sensors.Split(' '), turn)))
            {
                var worn = Turned(stream, sensors, turn);
                turned.Add(Run(model, worn));
                var known = spare.ConvertAll(take => take with { Recording = Turned(take.Recording, sensors, turn) });
                if (Refit(model, known) is { } fit)
                {
                    fitted.Add(Run(fit, worn));
                }
            }
        }

        static string Warned(List<Outcome> outcomes) => $"{outcomes.Count(each => each.WasWarned)} of {outcomes.Count}";
        static string F1(List<Outcome> outcomes) => $"{outcomes.Average(outcome => (double?)outcome.F1):0.00}";

        return $"| {name} | {Warned(asTaught)} | {Warned(turned)} | {fitted.Count} of {turned.Count} "
            + $"| {F1(asTaught)} | {F1(turned)} | {F1(fitted)} |";
    }

    /// <summary>As a user would: two movements, and after each refusal the one that it asks for, or else another.</summary>
    private static AdaptiveModel? Refit(AdaptiveModel model, List<Take> takes)
    {
        var (given, others) = (new List<Take> { takes[0], takes[^1] }, takes[1..^1]);
        for (var tries = 0; tries < MostTries && others.Count > 0; tries++)
        {
            try
            {
                return model.With(new RecognitionOptions { Turns = model.Refit(given) });
            }
            catch (InvalidInputException refusal)
            {
                bool IsNamed(Take take) => refusal.Message.Contains($"'{take.Movement}'", StringComparison.Ordinal);

                given.RemoveAll(take => IsNamed(take) && refusal.Message.Contains("not like", StringComparison.Ordinal));
                given.Add(others.Find(IsNamed) ?? others[0]);
                others.Remove(given[^1]);
            }
        }

        return null;
    }

    private static Outcome Run(AdaptiveModel model, Recording stream)
    {
        var events = AnalysisSession.Run(model, stream);
        return new(EventScore.Of(stream, events).F1, events.OfType<NoticeEvent>().Any());
    }

    private static Recording Turned(Recording recording, string[] sensors, Quaternion turn)
    {
        var turns = sensors.ToDictionary(sensor => sensor, _ => turn);
        var mounting = new Mounting(recording.Format.Layout, turns, isMirrored: false);
        var frames = recording.Frames.Slice(0, recording.Frames.Count);
        for (var index = 0; index < frames.Count; index++)
        {
            mounting.Apply(frames.ValuesAt(index), frames.StatesAt(index));
        }

        return recording with { Frames = frames };
    }

    private static Recording Labelled(Take take) => take.Recording with
    {
        Labels = [new(take.Movement, take.Recording.Frames.TimesSeconds[0], take.Recording.Frames.TimesSeconds[^1])],
    };

    /// <summary>One after another, with a break after each.</summary>
    private static Recording Joined(Recording[] recordings)
    {
        const double BreakSeconds = 2;
        var first = recordings[0];
        var (frames, labels, start) = (new FrameSequence(first.Frames.ChannelCount), new List<LabelledInterval>(), 0.0);
        foreach (var recording in recordings)
        {
            var shift = start - recording.Frames.TimesSeconds[0];
            foreach (var frame in recording.Frames)
            {
                frames.Add(new Frame(frame.TimeSeconds + shift, frame.Values, frame.States));
            }

            labels.AddRange(recording.Labels.Select(each =>
                new LabelledInterval(each.Label, each.StartSeconds + shift, each.EndSeconds + shift)));
            start = frames.TimesSeconds[^1] + BreakSeconds;
        }

        return first with { Frames = frames, Labels = labels };
    }

    private sealed record Wearer(Take[] Takes, Recording Stream);

    private sealed record Outcome(double F1, bool WasWarned);
}
