using MotionStream.Recognition.Coaching;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;
using static MotionStream.Recognition.Tests.Coaching.Teacher;

namespace MotionStream.Recognition.Tests.Coaching;

public sealed class CoachingTests
{
    [Fact]
    public void TeachersOwnTakes_ScoreAboutNinetyWithLittleToCorrect()
    {
        var attempts = HandMovements.All.SelectMany(movement => Sittings(4, movement, null), (movement, take) =>
            Model.Judge(take, movement)).ToList();

        Assert.InRange(attempts.Average(attempt => attempt.Score), 85, 95);
        Assert.InRange(attempts.Count(attempt => attempt.Faults.Count > 0), 0, attempts.Count / 10);
        Assert.InRange(attempts.Average(attempt => attempt.Range!.Value), 90, 110);
    }

    [Theory]
    [InlineData(RingBend, -1)]
    [InlineData(RingBend, 1)]
    [InlineData(HandMovements.TiltLeft, 1)]
    public void GrowingError_LowersTheScoreSteadily(string movement, int sign)
    {
        double[] scores =
        [
            .. new[] { 0, 0.15, 0.3, 0.45, 0.6 }.Select(size =>
                Sittings(12, movement, new BendError(Finger.Ring, sign * size))
                    .Average(take => Model.Judge(take, movement).Score)),
        ];

        Assert.All(scores.Zip(scores.Skip(1)), pair => Assert.True(pair.Second < pair.First, string.Join(", ", scores)));
        Assert.InRange(scores[^1], 0, 65);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.5)]
    public void FaultyFinger_NamedWithItsDirectionInNineteenOfTwenty(double share)
    {
        var isNamed =
            from finger in Enum.GetValues<Finger>()
            from movement in new[] { HandMovements.Bend(finger), HandMovements.TiltAway }
            from size in new[] { -share, share }
            from part in Enum.GetValues<MovementPart>()
            from take in Sittings(2, movement, new BendError(finger, size, part))
            select Model.Judge(take, movement).Faults is [var worst, ..]
                && worst.Part.StartsWith($"{finger}", StringComparison.OrdinalIgnoreCase)
                && worst.Kind == (size < 0 ? FaultKind.TooLittle : FaultKind.TooMuch);

        Assert.InRange(isNamed.Average(named => named ? 1.0 : 0), 0.95, 1);
    }

    [Theory]
    [InlineData(RingBend, -0.4, MovementPart.Whole, "ring finger: too little bend throughout")]
    [InlineData(RingBend, -0.4, MovementPart.SecondHalf, "ring finger: too little bend in the second half")]
    [InlineData(HandMovements.TiltLeft, 0.3, MovementPart.FirstHalf, "ring finger: too much bend in the first half")]
    public void Event_SaysWhatToCorrect(string movement, double size, MovementPart part, string advice)
    {
        var found = Assert.Single(Model.Events(Sittings(1, movement, new BendError(Finger.Ring, size, part)).Single()));

        var json = EventJson.ToObject("glove", found);
        Assert.Equal(advice, (string?)json["advice"]);
        Assert.Contains("15", json["faults"]![0]!["sensors"]!.AsArray().GetValues<string>());
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    public void OtherSpeed_ShowsInTheTempoAndNotInTheScore(double tempo)
    {
        static double Seconds(Recording recording) => recording.Labels.Average(label => label.EndSeconds - label.StartSeconds);

        var stream =
            SimulatedHand.Perform([.. Enumerable.Repeat(RingBend, 8)], new() { Person = Person, Seed = 5, Tempo = tempo });
        var trueTempo = Takes.Where(take => take.Movement == RingBend).Average(take => Seconds(take.Recording)) / Seconds(stream);

        var events = Model.Events(stream);

        Assert.InRange(events.Average(found => found.Tempo!.Value) / trueTempo, 0.9, 1.1);
        Assert.InRange(events.Average(found => found.Score), 80, 100);
    }

    [Theory]
    [InlineData(HandHold.PalmUp)]
    [InlineData(HandHold.Edgeways)]
    [InlineData(HandHold.FingersUp)]
    public void FingerMovementWithTheHandHeldAnotherWay_NotCorrected(HandHold hold)
    {
        var attempts = (
            from movement in HandMovements.FingerBends
            from seed in Enumerable.Range(11, 4)
            let take = SimulatedHand.Take(movement, new() { Person = Person, Seed = seed, Hold = hold })
            select Model.Judge(take.Recording, movement)).ToList();

        Assert.InRange(attempts.Count(attempt => attempt.Faults.Count > 0), 0, attempts.Count / 10);
        Assert.InRange(attempts.Average(attempt => attempt.Score), 80, 100);
    }

    [Fact]
    public void WrongInEveryPart_ScoresLowEvenAgainstALooseTeacher()
    {
        // A teacher who means three different things by one name.
        var takes = SimulatedHand.Takes(["bend_index", "bend_middle", RingBend], [Person], takesEach: 2);
        var loose = Quickly(takes.Select(take => take with { Movement = RingBend }));
        var wrong = Sittings(3, HandMovements.TiltLeft, null).Append(SimulatedHand.Rest(2, new() { Person = Person })).ToList();

        Assert.All(new[] { Model, loose }, model =>
            Assert.All(wrong, take => Assert.InRange(model.Judge(take, RingBend).Score, 0, 20)));
        Assert.All(wrong, take => Assert.NotEmpty(Model.Judge(take, RingBend).Faults));
    }

    [Fact]
    public void WhatTheTeacherVariesIn_NotCorrected()
    {
        static Take Reaching(double reach, int seed) =>
            SimulatedHand.Take(RingBend, new() { Person = Person, Seed = seed, Reach = reach });

        var varied = Quickly(new[] { 0.7, 0.85, 1, 1.15, 1.3 }.Select(Reaching));
        var smaller = Reaching(0.72, 9).Recording;

        Assert.Empty(varied.Judge(smaller, RingBend).Faults);
        Assert.Equal("ring finger: too little bend throughout", Model.Judge(smaller, RingBend).Faults[0].Advice);
    }

    [Fact]
    public void OneTake_CorrectsOnlyAGrossError()
    {
        var single = Quickly(Takes.Where(take => take.Movement == RingBend).Take(1));

        Assert.All(Sittings(8, RingBend, null), take => Assert.Empty(single.Judge(take, RingBend).Faults));
        Assert.All(Sittings(2, RingBend, new(Finger.Index, 0.8)), take =>
            Assert.Equal("index finger", single.Judge(take, RingBend).Faults[0].Part));
    }

    [Fact]
    public void SavedModel_CoachesAlikeAndIsRefusedWhenItsFormIsDamaged()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("model.json");
        var take = Sittings(1, RingBend, new(Finger.Ring, -0.4, MovementPart.SecondHalf)).Single();
        Model.Save(path);

        var (before, after) = (Model.Judge(take, RingBend), AdaptiveModel.Load(path).Judge(take, RingBend));
        File.WriteAllText(path, File.ReadAllText(path).Replace("\"course\":[", "\"course\":[0,", StringComparison.Ordinal));

        Assert.Equal((before.Score, before.Range, before.Faults[0].Advice), (after.Score, after.Range, after.Faults[0].Advice));
        Assert.Contains("must have a course", Assert.Throws<InvalidInputException>(() => AdaptiveModel.Load(path)).Message);
    }

    [Fact]
    public void Trace_LiesInTheCorridorAndIsEmptyForADeadSensor()
    {
        var fingertip = DeviceLayout.Glove.IndexOfChannel("gy_15");
        var attempts = Sittings(6, RingBend, null).Select(take => Model.Judge(take.WithoutSensors(1), RingBend)).ToList();

        static bool IsInside(ReferencePattern reference, int row, int channel, float? value) =>
            Math.Abs(value!.Value - reference.Mean[row][channel]) <= reference.HalfWidth[row][channel];

        var inside = attempts.SelectMany(attempt =>
            attempt.Trace(fingertip).Select((value, row) => IsInside(attempt.Reference, row, fingertip, value)));
        Assert.InRange(inside.Average(isInside => isInside ? 1.0 : 0), 0.88, 1);
        Assert.InRange(attempts[0].Trace(fingertip).Max()!.Value, 100, 500);
        Assert.All(attempts[0].Trace(DeviceLayout.Glove.IndexOfChannel("gx_2")), value => Assert.Null(value));
    }

    private static IEnumerable<Recording> Sittings(int count, string movement, BendError? error) =>
        Enumerable.Range(11, count)
            .Select(seed => SimulatedHand.Take(movement, new() { Person = Person, Seed = seed, Error = error }).Recording);
}
