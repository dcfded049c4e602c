using MathNet.Numerics.Statistics;
using MotionStream.Recognition;
using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Evaluation;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Benchmarks.Coaching;

/// <summary>Simulated teachers, and performances whose errors and ranges are known. Each has a sitting of its own.</summary>
internal sealed class SimulatedPupils(Func<TrainingSet, AdaptiveModel> train)
{
    private const int Repetitions = 3;
    private const double IdleSeconds = 60;

    // A sensor on the back of the hand sees only these.
    private static readonly string[] WristMovements =
        [.. HandMovements.All.Except([.. HandMovements.FingerBends, HandMovements.MoveIndexSideways])];

    private readonly int[] _teachers = [.. Enumerable.Range(11, 4)];
    private int _seed;

    /// <summary>Each true movement's event, or null when it has none.</summary>
    public static List<MovementEvent?> Answers(IEnumerable<MovementEvent> events, IEnumerable<LabelledInterval> truth) =>
    [
        .. truth.Select(label => events.FirstOrDefault(found => found.Movement == label.Label
            && EventMatching.Overlap(label, new("", found.StartSeconds, found.EndSeconds)) >= EventMatching.MinimumOverlap)),
    ];

    public static List<MovementEvent> Events(AdaptiveModel model, Recording recording, string? exercise = null) =>
        [.. AnalysisSession.Run(model.With(new() { Exercise = exercise }), recording).OfType<MovementEvent>()];

    public static double Share<T>(IEnumerable<T> all, Func<T, bool> holds) => all.Select(each => holds(each) ? 1.0 : 0).Mean();

    public IEnumerable<string> Advice()
    {
        yield return "| Takes | Teacher corrected | With the hand held another way | Teacher's score | "
            + "30% error: right finger and direction | And the right stretch | Score of another movement |";
        yield return "|---|---|---|---|---|---|---|";
        foreach (var takes in new[] { 3, 5, 8 })
        {
            var models = Array.ConvertAll(_teachers, person => (Person: person, Model: Taught(person, takes, false)));
            List<MovementEvent> Found(IReadOnlyList<string> script, params HandHold[] holds) =>
            [
                .. from teacher in models
                   from hold in holds
                   let stream = Perform(script, new() { Person = teacher.Person, Hold = hold })
                   from found in Answers(Events(teacher.Model, stream), stream.Labels).OfType<MovementEvent>()
                   select found,
            ];

            var own = Found(HandMovements.All, new HandHold[6]);
            var turned = Found(HandMovements.FingerBends, HandHold.PalmUp, HandHold.Edgeways, HandHold.FingersUp);
            var errors = models.SelectMany(teacher => Errors(teacher.Model, teacher.Person)).ToList();
            var wrong =
                from teacher in models
                from performed in HandMovements.All
                let take = SimulatedHand.Take(performed, new() { Person = teacher.Person, Seed = ++_seed }).Recording
                from asked in HandMovements.All.Except([performed])
                select teacher.Model.Judge(take, asked).Score;
            yield return $"| {takes} | {Share(own, found => found.Advice is not null):0.0%} "
                + $"| {Share(turned, found => found.Advice is not null):0.0%} | {own.Average(found => found.Score):0} "
                + $"| {Share(errors, error => error.IsNamed):0.0%} | {Share(errors, error => error.IsPlaced):0.0%} "
                + $"| {wrong.Average():0} |";
        }
    }

    public IEnumerable<string> Exercises()
    {
        yield return "| Device | Pupil | Reach | Found, no exercise | Found | Median range | Within 10 points | Extra events |";
        yield return "|---|---|---|---|---|---|---|---|";
        var idle = new List<string>();
        foreach (var isWrist in new[] { false, true })
        {
            var device = isWrist ? "One sensor" : "Glove";
            var models = Array.ConvertAll(_teachers, person => (Person: person, Model: Taught(person, 3, isWrist)));
            foreach (var reach in new[] { 0.3, 0.5, 0.7, 1, 1.3 })
            {
                yield return $"| {device} | The teacher {Attempts(models, 0, new() { Reach = reach })}";
            }

            yield return $"| {device} | Another person {Attempts(models, 100, new() { Reach = 0.3 })}";
            yield return $"| {device} | Another person {Attempts(models, 100, new() { Reach = 0.7 })}";
            yield return $"| {device} | Another, at half speed {Attempts(models, 100, new() { Reach = 0.3, Tempo = 0.5 })}";

            double EventsEach(Func<PerformanceOptions, Recording> perform) => (
                from teacher in models
                let stream = perform(new() { Person = teacher.Person + 100, Seed = ++_seed })
                from exercise in teacher.Model.Movements
                let events = Events(teacher.Model, stream, exercise)
                select events.Count - Answers(events, stream.Labels).Count(found => found is not null)).Average();

            var others = EventsEach(options => SimulatedHand.Perform(models[0].Model.Movements, options with { Reach = 0.5 }));
            idle.Add($"| {device} | {EventsEach(options => SimulatedHand.Rest(IdleSeconds, options)) * 60 / IdleSeconds:0.00} "
                + $"| {EventsEach(options => SimulatedHand.Aimless(IdleSeconds, options)) * 60 / IdleSeconds:0.00} "
                + $"| {others / (models[0].Model.Movements.Count - 1):0.0%} |");
        }

        yield return "";
        yield return "| Device | Events a minute at rest | While fidgeting | Other movements at half their range taken for it |";
        yield return "|---|---|---|---|";
        foreach (var line in idle)
        {
            yield return line;
        }
    }

    private static Take OnWrist(Take take)
    {
        var (format, frames) =
            (new StreamFormat(DeviceLayout.Numbered(1), take.Recording.Format.RateHertz), new FrameSequence(6));
        foreach (var frame in take.Recording.Frames)
        {
            frames.AddMeasured(frame.TimeSeconds, frame.Values[..frames.ChannelCount]);
        }

        return take with { Recording = take.Recording with { Format = format, Frames = frames } };
    }

    private AdaptiveModel Taught(int person, int takes, bool isWrist) => train(new TrainingSet(isWrist
        ? SimulatedHand.Takes(WristMovements, [person], takes).Select(OnWrist)
        : SimulatedHand.Takes(HandMovements.All, [person], takes)));

    private Recording Perform(IReadOnlyList<string> script, PerformanceOptions options) =>
        SimulatedHand.Perform(script, options with { Seed = ++_seed });

    /// <summary>Each finger errs either way in each stretch, in its own bend and in a tilt. A miss counts as wrong.</summary>
    private IEnumerable<(bool IsNamed, bool IsPlaced)> Errors(AdaptiveModel model, int person) =>
        from finger in Enum.GetValues<Finger>()
        from movement in new[] { HandMovements.Bend(finger), HandMovements.TiltAway }
        from size in new[] { -0.3, 0.3 }
        from part in Enum.GetValues<MovementPart>()
        let stream = Perform([movement, movement], new() { Person = person, Error = new(finger, size, part) })
        from found in Answers(Events(model, stream, movement), stream.Labels)
        let fault = found?.Faults is [var worst, ..] ? worst : null
        let isNamed = fault?.Kind == (size < 0 ? FaultKind.TooLittle : FaultKind.TooMuch)
            && fault.Part.StartsWith($"{finger}", StringComparison.OrdinalIgnoreCase)
        select (isNamed, isNamed && fault!.Advice.EndsWith(part switch
        {
            MovementPart.FirstHalf => "first half",
            MovementPart.SecondHalf => "second half",
            _ => "throughout",
        }, StringComparison.Ordinal));

    private string Attempts((int Person, AdaptiveModel Model)[] teachers, int personOffset, PerformanceOptions options)
    {
        var runs = (
            from teacher in teachers
            from exercise in teacher.Model.Movements
            let stream = Perform(
                [.. Enumerable.Repeat(exercise, Repetitions)], options with { Person = teacher.Person + personOffset })
            let events = Events(teacher.Model, stream, exercise)
            select (Events: events.Count, Chosen: Answers(events, stream.Labels),
                Plain: Answers(Events(teacher.Model, stream), stream.Labels))).ToList();
        var attempts = runs.SelectMany(run => run.Chosen).ToList();
        return $"| {options.Reach:0%} | {Share(runs.SelectMany(run => run.Plain), found => found is not null):0%} "
            + $"| {Share(attempts, found => found is not null):0%} "
            + $"| {attempts.Select(found => (double?)found?.Range).Median():0} "
            + $"| {Share(attempts, found => Math.Abs(found?.Range - (100 * options.Reach) ?? 100) <= 10.001):0%} "
            + $"| {runs.Sum(run => run.Events) - attempts.Count(found => found is not null)} |";
    }
}
