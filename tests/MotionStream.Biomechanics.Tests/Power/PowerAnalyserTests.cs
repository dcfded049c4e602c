using System.Numerics;
using System.Text.Json;
using MotionStream.Biomechanics.Power;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Biomechanics.Tests.Power;

public sealed class PowerAnalyserTests
{
    private const double Mass = 70, BounceMetres = 0.02;

    private static readonly PowerAnalysis Plain = new(Mass);

    [Theory]
    [InlineData(67.8, 0.51)]
    [InlineData(109.1, 0.74)]
    [InlineData(137.9, 0.88)]
    public void SteadyWalk_HasTheTablesLength_AndTheWorkOfItsBounce(double stepsPerMinute, double stepMetres)
    {
        var omega = Math.Tau * stepsPerMinute / 60;

        var total =
            Plain.Find<StepEvent>(Walk(time => new Vector3(0, 0, (float)(BounceMetres * Math.Sin(omega * time)))))[^1].Total;

        Assert.Equal(stepsPerMinute, total.Steps, 2.0);
        Assert.Equal(stepMetres, total.Metres / total.Steps, 0.002);
        Assert.Equal((total.Steps - 1) * 60 / stepsPerMinute, total.MovingSeconds, 0.05);

        // The mean of |a·v| for a sine of amplitude A is A²ω³/π; and at a constant speed the step method gives nothing.
        Assert.Equal(1, total.MeanWatts / (Mass * BounceMetres * BounceMetres * Math.Pow(omega, 3) / Math.PI), 0.03);
        Assert.InRange(total.SpeedChangeWatts, 0, 0.3);
    }

    [Fact]
    public void Circle_TakesNoWork_ThoughItsVerticalPartAloneWould()
    {
        var circle = Walk(time => (float)BounceMetres * new Vector3((float)Math.Cos(12 * time), 0, (float)Math.Sin(12 * time)));
        var verticalWatts = Mass * BounceMetres * BounceMetres * Math.Pow(12, 3) / Math.PI;

        Assert.InRange(Plain.Find<StepEvent>(circle).Skip(30).Average(step => step.Watts), 0, 0.03 * verticalWatts);
    }

    [Fact]
    public void SpeedingUp_TakesTheKineticEnergyGained()
    {
        // From 80 steps a minute to 130.
        var walk =
            Walk(time => new Vector3(0, 0, (float)(BounceMetres * Math.Sin(Math.Tau * time * (80 + (25 * time / 60)) / 60))));

        var steps = Plain.Find<StepEvent>(walk)[8..];

        var gained = Mass * ((steps[^1].Speed * steps[^1].Speed) - (steps[0].Speed * steps[0].Speed)) / 2;
        Assert.InRange(gained, 80, 120);
        Assert.Equal(1, (steps[^1].Total.SpeedChangeJoules - steps[0].Total.SpeedChangeJoules) / gained, 0.02);
    }

    [Fact]
    public void Pendulum_GivesTheChordOfTheBounce()
    {
        var analysis = Plain with { StepLength = StepLengthMethod.Pendulum, HeightMetres = 1 / 0.53 };

        var steps = analysis.Find<StepEvent>(Walk(time => new Vector3(0, 0, (float)(BounceMetres * Math.Sin(12 * time)))));

        Assert.Equal(1.147 * 2 * Math.Sqrt(1 - Math.Pow(1 - (2 * BounceMetres), 2)), steps[^1].StepMetres, 0.01);
    }

    [Fact]
    public void PauseAndGap_AreNotMovingTime()
    {
        var walk = Walk(time =>
            time is > 20 and < 30
                ? default
                : new Vector3(0, 0, (float)(BounceMetres * Math.Pow(Math.Sin(Math.Tau * time), 2) * 2)));

        var total = Plain.Find<StepEvent>(walk.Losing(time => time is > 40 and < 45 or > 50 and < 50.2))[^1].Total;

        Assert.Equal(90, total.Steps, 4.0);
        Assert.Equal(44, total.MovingSeconds, 2.0);
    }

    [Fact]
    public void RestOrASingleBump_HasNoSteps()
    {
        Assert.Empty(Plain.Find<StepEvent>(SimulatedHand.Rest(20, new PerformanceOptions())));
        Assert.Empty(
            Plain.Find<StepEvent>(Walk(time => new Vector3(0, 0, (float)(0.1 * Math.Exp(-Math.Pow((time - 5) / 0.2, 2)))))));
    }

    [Fact]
    public void BounceWithoutSway_IsCountedButNotConfirmed()
    {
        static Vector3 Bounce(double time) => new(0, 0, (float)(BounceMetres * Math.Sin(12 * time)));

        var (swaying, shaken) =
            (Plain.Find<StepEvent>(Walk(Bounce))[^1].Total, Plain.Find<StepEvent>(Walk(Bounce, swayDegrees: 0))[^1].Total);

        Assert.Equal((0, shaken.Steps), (swaying.UnconfirmedSteps, shaken.UnconfirmedSteps));
    }

    [Theory]
    [InlineData(4, new string[0])]
    [InlineData(35, new[] { Notices.OnALimb })]
    public void SensorThatSwingsLikeALimb_IsNoticed(float swayDegrees, string[] causes)
    {
        var walk = Walk(time => new Vector3(0, 0, (float)(BounceMetres * Math.Sin(12 * time))), swayDegrees);

        Assert.Equal(causes, Plain.Find<NoticeEvent>(walk).Select(notice => notice.Cause));
    }

    [Fact]
    public void FrameByFrame_GivesTheSameSteps_WithinASecondOnceWalking()
    {
        var walk = Walk(time => new Vector3(0, 0, (float)(BounceMetres * Math.Sin(12 * time))));

        var timed = Plain.FrameByFrame(walk);

        Assert.Equal(Plain.Find<StepEvent>(walk), timed.Select(it => it.Event));
        Assert.All(timed.Skip(3), it => Assert.InRange(it.NowSeconds - it.Event.EndSeconds, 0, 0.6));
    }

    [Fact]
    public void Oxford_IsCountedWithinTwoPercent()
    {
        var errors = Directory.GetFiles(Repository.DataSet("oxford"), "*.csv").Select(path =>
        {
            var truth = JsonElement.Parse(File.ReadAllText(Path.ChangeExtension(path, "json"))).GetProperty("steps").GetDouble();
            return Math.Abs((Plain.Find<StepEvent>(RecordingReader.ReadAll(path)).Count / truth) - 1);
        });

        Assert.InRange(errors.Average(), 0, 0.02);
    }

    /// <summary>A minute of a sensor that sits askew and rocks from side to side while it follows a path in metres.</summary>
    private static Recording Walk(Func<double, Vector3> path, float swayDegrees = 4)
    {
        const double RateHertz = 100, Instant = 0.005;
        var askew = Quaternion.Normalize(new Quaternion(0.3f, -0.5f, 0.1f, 0.6f));
        var frames = new FrameSequence(6);
        var values = new float[6];
        for (var index = 0; index < 60 * RateHertz; index++)
        {
            var time = index / RateHertz;
            var push = (path(time + Instant) - (2 * path(time)) + path(time - Instant)) / (float)(Instant * Instant);
            var roll =
                Quaternion.CreateFromAxisAngle(Vector3.UnitX, float.DegreesToRadians(swayDegrees * (float)Math.Sin(6 * time)));
            var rate = Vector3.UnitX * 6 * swayDegrees * (float)Math.Cos(6 * (time - (0.5 / RateHertz)));
            Vector3.Transform(rate, askew).CopyTo(values);
            Vector3.Transform(
                (push / InertialSample.StandardGravity) + Vector3.UnitZ, askew * Quaternion.Conjugate(roll)).CopyTo(values, 3);
            frames.AddMeasured(time, values);
        }

        return new Recording("walk", new StreamFormat(DeviceLayout.Numbered(1), RateHertz), frames, []);
    }
}
