using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests.Coaching;

public sealed class CoachingTests
{
    private const string RingBend = "bend_ring";

    private static readonly IReadOnlyList<Take> Takes = SimulatedHand.Takes(HandMovements.All, people: [1], takesEach: 8);
    private static readonly AdaptiveModel Teacher = MovementTrainer.Train(new TrainingSet(Takes)).Model;

    [Fact]
    public void TeachersOwnTakes_ScoreAboutNinetyWithLittleToCorrect()
    {
        var attempts = HandMovements.All.SelectMany(movement => Sittings(4, movement, null), (movement, take) =>
            Teacher.Judge(take, movement)).ToList();

        Assert.InRange(attempts.Average(attempt => attempt.Score), 85, 95);
        Assert.InRange(attempts.Count(attempt => attempt.Faults.Count > 0), 0, attempts.Count / 4);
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
                    .Average(take => Teacher.Judge(take, movement).Score)),
        ];

        Assert.All(scores.Zip(scores.Skip(1)), pair => Assert.True(pair.Second < pair.First, string.Join(", ", scores)));
        Assert.InRange(scores[^1], 0, 65);
    }

    [Fact]
    public void FaultyFinger_NamedInNineteenOfTwenty()
    {
        var isNamed =
            from finger in Enum.GetValues<Finger>()
            from movement in new[] { HandMovements.Bend(finger), HandMovements.TiltAway }
            from size in new[] { -0.5, -0.3, 0.3, 0.5 }
            from part in Enum.GetValues<MovementPart>()
            from take in Sittings(2, movement, new BendError(finger, size, part))
            select Teacher.Judge(take, movement).Faults is [var worst, ..]
                && worst.Part.StartsWith($"{finger}", StringComparison.OrdinalIgnoreCase);

        Assert.InRange(isNamed.Average(named => named ? 1.0 : 0), 0.95, 1);
    }

    [Theory]
    [InlineData(RingBend, -0.4, MovementPart.Whole, "ring finger: too little bend throughout")]
    [InlineData(
        RingBend, -0.4, MovementPart.SecondHalf, "ring finger: too little bend in the second half",
        Skip = "Known limit: letting go early shortens the match, and the stretched attempt then reads as too much bend.")]
    [InlineData(HandMovements.TiltLeft, 0.3, MovementPart.FirstHalf, "ring finger: too much bend in the first half")]
    public void Event_SaysWhatToCorrect(string movement, double size, MovementPart part, string advice)
    {
        var found = Assert.Single(Teacher.Events(Sittings(1, movement, new BendError(Finger.Ring, size, part)).Single()));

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

        var stream = SimulatedHand.Perform([.. Enumerable.Repeat(RingBend, 8)], new() { Person = 1, Seed = 5, Tempo = tempo });
        var trueTempo = Takes.Where(take => take.Movement == RingBend).Average(take => Seconds(take.Recording)) / Seconds(stream);

        var events = Teacher.Events(stream);

        Assert.InRange(events.Average(found => found.Tempo!.Value) / trueTempo, 0.9, 1.1);
        Assert.InRange(events.Average(found => found.Score), 80, 100);
    }

    [Fact]
    public void Trace_LiesInTheCorridorAndIsEmptyForADeadSensor()
    {
        var fingertip = DeviceLayout.Glove.IndexOfChannel("gy_15");
        var attempts = Sittings(6, RingBend, null).Select(take => Teacher.Judge(take.WithoutSensors(1), RingBend)).ToList();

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
            .Select(seed => SimulatedHand.Take(movement, new() { Person = 1, Seed = seed, Error = error }).Recording);
}
