using MotionStream.Recognition.Coaching;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;
using static MotionStream.Recognition.Tests.Coaching.Teacher;

namespace MotionStream.Recognition.Tests.Coaching;

public sealed class ExerciseTests
{
    private static readonly string[] Tilts =
        [HandMovements.TiltAway, HandMovements.TiltLeft, HandMovements.TiltTowards, HandMovements.TiltRight];

    [Theory]
    [InlineData(0.3, Person, 10)]
    [InlineData(0.5, Person, 10)]
    [InlineData(1.3, Person, 20)]
    [InlineData(0.3, 201, 15)]
    public void AttemptOfAnySize_FoundOnceAndToldItsRange(double reach, int person, int points) =>
        AssertFound(Model, HandMovements.All, new() { Person = person, Reach = reach }, points, stream => stream);

    [Fact]
    public void WeakAttemptsBackToBack_Found() => AssertFound(
        Model,
        HandMovements.FingerBends,
        new() { Person = Person, Reach = 0.3, MinimumPauseSeconds = 0, MaximumPauseSeconds = 0.2 },
        points: 15,
        stream => stream);

    [Fact]
    public void WeakAttemptWithASensorDeadAndFramesLost_Found()
    {
        var random = new Random(3);

        AssertFound(Model, HandMovements.FingerBends, new() { Person = Person, Reach = 0.3 }, points: 15, stream =>
            stream.WithoutSensors(14).WithoutFrames(_ => random.NextDouble() < 0.1));
    }

    [Fact]
    public void WeakAttemptOnOneSensor_Found()
    {
        var takes = SimulatedHand.Takes(Tilts, [Person], 3)
            .Select(take => take with { Recording = take.Recording.OnOneSensor() });

        AssertFound(Quickly(takes), Tilts, new() { Person = Person, Reach = 0.3 }, points: 15, stream => stream.OnOneSensor());
    }

    [Fact]
    public void WeakAttempt_FoundByAModelOfVersion1()
    {
        var model = AdaptiveModel.Load(Repository.PathOf("tests/Released/Samples/1.0.0/models/movements.json"));

        AssertFound(model, model.Movements, new() { Person = Person, Reach = 0.3 }, points: 15, stream => stream);
    }

    [Theory]
    [InlineData(RingBend, "ring finger: too little bend throughout")]
    [InlineData(HandMovements.TiltRight, "hand: too little movement throughout")]
    [InlineData(HandMovements.MoveIndexSideways, "index finger: too little movement throughout")]
    public void WeakAttempt_ScoresLowAndIsToldToGoFarther(string exercise, string advice)
    {
        var stream = SimulatedHand.Perform([exercise], new() { Person = Person, Seed = 2, Reach = 0.4 });

        var found = Assert.Single(Model.With(new() { Exercise = exercise }).Events(stream));

        Assert.Equal((advice, FaultKind.TooLittle), (found.Advice, found.Faults[0].Kind));
        Assert.InRange(found.Score, 0, 50);
    }

    /// <summary>Bending the middle or the little finger drags the ring finger as far as a weak attempt goes.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    public void OtherMovements_NotReported(double reach)
    {
        var stream = SimulatedHand.Perform(HandMovements.All, new() { Person = Person, Seed = 4, Reach = reach });
        var truth = stream.Labels.Single(label => label.Label == RingBend);

        var found = Assert.Single(Model.With(new() { Exercise = RingBend }).Events(stream));

        Assert.Equal(RingBend, found.Movement);
        Assert.InRange((found.StartSeconds + found.EndSeconds) / 2, truth.StartSeconds, truth.EndSeconds);
    }

    [Fact]
    public void RestGivesNoEventAndFidgetingFew()
    {
        var (rest, fidgeting) =
            (SimulatedHand.Rest(30, new() { Person = 202 }), SimulatedHand.Aimless(60, new() { Person = 202 }));
        var models = HandMovements.All.Select(exercise => Model.With(new() { Exercise = exercise })).ToList();

        Assert.Empty(models.SelectMany(model => model.Events(rest)));
        Assert.InRange(models.Average(model => model.Events(fidgeting).Count), 0, 0.5);
    }

    [Fact]
    public void BlocksOfAnySize_GiveTheSameEvents()
    {
        var stream = SimulatedHand.Perform([RingBend, RingBend, RingBend], new() { Person = Person, Seed = 6, Reach = 0.4 });
        var model = Model.With(new() { Exercise = RingBend });
        var analyser = (IStagedAnalyser)model.Create(stream.Format);
        var events = new List<MotionEvent>();
        var random = new Random(7);

        for (int start = 0, length; start < stream.Frames.Count; start += length)
        {
            length = Math.Min(random.Next(3) == 0 ? random.Next(500) : 1, stream.Frames.Count - start);
            var block = stream.Frames.Slice(start, length);
            analyser.Stages.ToList().ForEach(stage => stage.Run(block, events));
        }

        analyser.Finish(events);

        Assert.Equal(3, events.Count);
        Assert.Equal(model.Events(stream).Select(Json), events.Select(Json));
    }

    [Fact]
    public void ProposalsThatComeToNothing_AllocateNothing()
    {
        var fidgeting = SimulatedHand.Aimless(20, new() { Person = 203 }).Frames;
        var analyser = Model.With(new() { Exercise = RingBend }).Create(StreamFormat.Glove);
        var events = new List<MotionEvent>();
        analyser.Process(fidgeting, events);
        analyser.Process(fidgeting, events);

        var before = GC.GetAllocatedBytesForCurrentThread();
        analyser.Process(fidgeting, events);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Empty(events);
    }

    private static string Json(MotionEvent found) => EventJson.Serialize("glove", found);

    /// <summary>Nine attempts in ten get one event, whose range is right within some points.</summary>
    private static void AssertFound(
        AdaptiveModel model, IEnumerable<string> exercises, PerformanceOptions options, int points,
        Func<Recording, Recording> worn)
    {
        var isRight =
            from exercise in exercises.Index()
            let stream =
                SimulatedHand.Perform([.. Enumerable.Repeat(exercise.Item, 4)], options with { Seed = 20 + exercise.Index })
            let events = model.With(new() { Exercise = exercise.Item }).Events(worn(stream))
            from truth in stream.Labels
            let during = events.FindAll(found =>
                (found.StartSeconds + found.EndSeconds) / 2 is var middle && middle > truth.StartSeconds
                    && middle < truth.EndSeconds)
            select during is [{ Range: { } range }] && Math.Abs(range - Math.Round(100 * options.Reach)) <= points;

        Assert.InRange(isRight.Average(right => right ? 1.0 : 0), 0.9, 1);
    }
}
