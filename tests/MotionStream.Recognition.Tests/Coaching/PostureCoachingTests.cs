using MotionStream.Recognition.Coaching;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Tests.Coaching;

public sealed class PostureCoachingTests
{
    // Degrees at each joint, from the thumb to the little finger.
    private static readonly float[] Fist = [40, 60, 60, 60, 60];
    private static readonly float[] Flat = [5, 5, 5, 5, 5];

    private static readonly AdaptiveModel Model = Teacher.Quickly(Enumerable.Range(0, 3)
        .SelectMany(seed => new[] { new Take("fist", Held(Fist, 2, seed)), new Take("flat", Held(Flat, 2, seed)) }));

    [Theory]
    [InlineData(1, 0)]
    [InlineData(6, 0)]
    [InlineData(2, 70)]
    public void RightShape_FaultlessHoweverLongAndWhicheverWayItIsHeld(double seconds, float pitchDegrees)
    {
        var attempt = Model.Judge(Held(Fist, seconds, 9, pitchDegrees), "fist");

        Assert.InRange(attempt.Score, 80, 100);
        Assert.Empty(attempt.Faults);
    }

    [Theory]
    [InlineData(35, FaultKind.TooLittle, "ring finger: too little bend")]
    [InlineData(85, FaultKind.TooMuch, "ring finger: too much bend")]
    public void OneFingerOff_NamedWithItsDirection(float degrees, FaultKind kind, string advice)
    {
        var fault = Assert.Single(Model.Judge(Held([40, 60, 60, degrees, 60], 2, 9), "fist").Faults);

        Assert.Equal((kind, advice), (fault.Kind, fault.Advice));
    }

    [Fact]
    public void AnotherPosture_ScoresLow() => Assert.InRange(Model.Judge(Held(Flat, 2, 9), "fist").Score, 0, 20);

    [Theory]
    [InlineData(null)]
    [InlineData("fist")]
    public void Event_HasNeitherTempoNorRange(string? exercise)
    {
        var found = Assert.Single(Model.With(new() { Exercise = exercise }).Events(Held(Fist, 4, 9)));

        Assert.Equal(("fist", null, null, null), (found.Movement, found.Tempo, found.Range, found.Advice));
    }

    /// <summary>A still glove, each joint within 3° of the shape.</summary>
    private static Recording Held(float[] shape, double seconds, int seed, float pitchDegrees = 0)
    {
        var (random, format) = (new Random(seed), StreamFormat.Glove);
        var pitches = new float[format.Layout.Sensors.Count];
        pitches[GloveAnatomy.BackOfHandIndex] = pitchDegrees;
        foreach (var finger in Enum.GetValues<Finger>())
        {
            var pitch = pitchDegrees;
            foreach (var phalanx in Enum.GetValues<Phalanx>())
            {
                pitches[GloveAnatomy.SensorIndexOf(finger, phalanx)] = pitch += shape[(int)finger] + random.Next(-3, 4);
            }
        }

        float[] still = [.. pitches.Select(float.DegreesToRadians)
            .SelectMany(pitch => new[] { 0, 0, 0, -MathF.Sin(pitch), 0, MathF.Cos(pitch) })];
        var frames = new FrameSequence(still.Length);
        for (var frame = 0; frame < format.FramesIn(seconds); frame++)
        {
            frames.AddMeasured(
                frame / format.RateHertz,
                [.. still.Select((value, channel) => value + ((random.NextSingle() - 0.5f) * (channel % 6 < 3 ? 1 : 0.01f)))]);
        }

        return new Recording($"held-{seed}", format, frames, []);
    }
}
