using System.Numerics;
using System.Numerics.Tensors;
using MotionStream.Biomechanics.Gait;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Head;
using MotionStream.Simulation.Walking;

namespace MotionStream.Biomechanics.Tests.Gait;

public sealed class GaitAnalyserTests
{
    private static readonly SimulatedFeet Feet = new() { StridesEach = 8 };
    private static readonly GaitAnalysis Plain = new();

    [Theory]
    [InlineData(false, 50, 1.1)]
    [InlineData(false, 200, 0.8)]
    [InlineData(false, 1000, 1.8)]
    [InlineData(true, 100, 1.1)]
    [InlineData(true, 400, 1.6)]
    public void HoweverTheSensorIsMounted_MomentsAreThoseOfTheModel(bool ignoresGyroscope, double rateHertz, double strideSeconds)
    {
        var random = new Random(1);
        for (var mounting = 0; mounting < 5; mounting++)
        {
            float Draw() => random.NextSingle() - 0.5f;
            var turned = Quaternion.Normalize(new Quaternion(Draw(), Draw(), Draw(), Draw()));
            var feet = Feet with { RateHertz = rateHertz, StrideSeconds = strideSeconds, Mounting = turned };

            var found = new GaitAnalysis { IgnoresGyroscope = ignoresGyroscope }.Find<StrideEvent>(feet.Record());

            Assert.Equal(16, found.Count);
            Assert.All(feet.Strides(isLeft: true).Zip(found.Where(stride => stride.Side == Side.Left)), pair =>
            {
                Assert.Equal(pair.First.HeelOff, pair.Second.HeelOff, 0.04 * strideSeconds);
                Assert.Equal(pair.First.ToeOff, pair.Second.ToeOff, 0.015);
                Assert.Equal(pair.First.MidSwing, pair.Second.MidSwing, 0.02);
                Assert.Equal(pair.First.HeelStrike, pair.Second.HeelStrike, 0.025);
                Assert.Equal(pair.First.FootFlat, pair.Second.FootFlat, 0.03 * strideSeconds);
            });
        }
    }

    [Fact]
    public void StrideTimes_AreFinerThanASample()
    {
        var feet = Feet with { RateHertz = 100 };
        var truths = feet.Strides(isLeft: true);

        var found = Plain.Find<StrideEvent>(feet.Record()).FindAll(stride => stride.Side == Side.Left);

        Assert.Null(found[0].StrideSeconds);
        Assert.All(
            Enumerable.Range(1, 7),
            at => Assert.Equal(truths[at].HeelStrike - truths[at - 1].HeelStrike, found[at].StrideSeconds!.Value, 0.003));
    }

    [Fact]
    public void FrameByFrame_GivesTheSameStrides_SoonAfterTheFootIsFlat()
    {
        var timed = Plain.FrameByFrame(Feet.Record());

        Assert.Equal(Plain.Find<StrideEvent>(Feet.Record()), timed.Select(it => it.Event));
        Assert.All(timed, it => Assert.InRange(it.NowSeconds - it.Event.EndSeconds, 0, 0.25));
    }

    [Fact]
    public void Limp_ShowsInRhythmAndAsymmetry()
    {
        var summary = GaitSummary.Of(Plain.Find<StrideEvent>((Feet with { RightStepShare = 0.4 }).Record()));

        Assert.Equal(0.4 / 0.6, summary.Rhythm!.Centre, 0.02);
        Assert.Equal(40, summary.AsymmetryPercent["step"], 3.0);
        Assert.Equal(1 / 1.1, summary.Tempo!.Centre, 0.01);
    }

    [Fact]
    public void AFifthOfTheFramesLost_LosesNoStride()
    {
        var random = new Random(3);

        var found = Plain.Find<StrideEvent>(Feet.Record().Losing(_ => random.NextDouble() < 0.2));

        Assert.Equal(16, found.Count);
        Assert.Equal(0.2, found.Average(stride => stride.InterpolatedShare), 0.03);
    }

    [Fact]
    public void StrideLostInAGap_IsNotTakenForASlowOne()
    {
        var lost = Feet.Strides(isLeft: true)[3];

        var found = Plain.Find<StrideEvent>(Feet.Record().Losing(time => time > lost.ToeOff && time < lost.HeelStrike));

        Assert.InRange(found.Count, 13, 15);
        Assert.All(found, stride => Assert.InRange(stride.StrideSeconds ?? 1.1, 1, 1.2));
    }

    [Fact]
    public void RestingHandOrTurningHead_MakesNoWalk()
    {
        Assert.Empty(new GaitAnalysis { Left = "1" }.Find<StrideEvent>(SimulatedHand.Rest(10, new PerformanceOptions())));
        Assert.DoesNotContain(
            Plain.Find<StrideEvent>(new SimulatedHead { RateHertz = 100 }.Record()), stride => stride.StrideSeconds is not null);
    }

    [Fact]
    public void WrongUnit_IsNoticed()
    {
        var walk = Feet.Record();
        for (var index = 0; index < walk.Frames.Count; index++)
        {
            TensorPrimitives.Multiply(walk.Frames[index].Values, 9.81f, walk.Frames.ValuesAt(index));
        }

        Assert.Equal(Notices.NoGravity, Assert.Single(Plain.Find<NoticeEvent>(walk)).Cause);
    }

    [Fact]
    public void UnsuitedDevice_IsRefusedWithTheReason()
    {
        static string Refusal(GaitAnalysis analysis, DeviceLayout layout) =>
            Assert.Throws<InvalidInputException>(() => analysis.Create(new StreamFormat(layout, 100))).Message;

        Assert.Contains("name the left and the right", Refusal(Plain, DeviceLayout.Glove));
        Assert.Contains("no accelerometer", Refusal(Plain, DeviceLayout.Numbered(1, Axes.Gyroscope)));
        Assert.Contains("no sensor 'toe'", Refusal(new GaitAnalysis { Left = "toe" }, DeviceLayout.Numbered(2)));
    }
}
