using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;
using static MotionStream.Recognition.Tests.SimulatedLab;

namespace MotionStream.Recognition.Tests;

public sealed class FaultToleranceTests
{
    [Fact]
    public void TenPercentOfFramesLost_CostsLittle()
    {
        var random = new Random(8);
        AssertCostsAtMost(0.02, stream => stream.WithoutFrames(_ => random.NextDouble() < 0.1));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3.3)]
    [InlineData(6.6)]
    public void OutageOf300MillisecondsEveryTenSeconds_CostsLittle(double phaseSeconds) =>
        AssertCostsAtMost(0.03, stream => stream.WithoutFrames(seconds => (seconds + phaseSeconds) % 10 > 9.7));

    [Fact]
    public void AnyTwoSensorsDead_CostsLittle()
    {
        var whole = Model.F1(Strangers);
        for (var first = 0; first < 16; first++)
        {
            for (var second = first + 1; second < 16; second++)
            {
                // Two sensors of one finger are the hard case. For the other pairs, one person must be recognised without fault.
                var isOneFinger = first > 0 && (second - first) % 5 == 0;
                var f1 = Model.F1(
                    Strangers.Take(isOneFinger ? Strangers.Length : 1).Select(stream => stream.WithoutSensors(first, second)));
                Assert.True(f1 >= whole - 0.03, $"F1 is {f1:0.000} without sensors {first + 1} and {second + 1}");
            }
        }
    }

    [Theory]
    [InlineData(Finger.Thumb)]
    [InlineData(Finger.Ring)]
    public void WholeFingerDead_ItsBendIsWithheldAndTheRestCarryOn(Finger finger)
    {
        int[] sensors = [.. Enum.GetValues<Phalanx>().Select(phalanx => GloveAnatomy.SensorIndexOf(finger, phalanx))];

        var events = Model.Events(Strangers[0].WithoutSensors(sensors));

        Assert.Equal(HandMovements.All.Except([HandMovements.Bend(finger)]), events.Select(found => found.Movement));
    }

    [Fact]
    public void SpikesAndTheLargestOffsets_CostNothing()
    {
        var random = new Random(9);
        float[] offsets = [.. DeviceLayout.Glove.Channels.Select(channel =>
            (channel.Axis <= Axis.Gz ? 3 : 0.04f) * ((2 * random.Next(2)) - 1))];
        AssertCostsAtMost(0, stream => stream.Changed((frames, index) =>
        {
            var values = frames.ValuesAt(index);
            for (var channel = 0; channel < values.Length; channel++)
            {
                values[channel] += random.Next(50) == 0 ? random.Next(-5000, 5000) : offsets[channel];
            }
        }));
    }

    [Theory]
    [InlineData(0.2, 0.1)]
    [InlineData(0.45, 0.05)]
    [InlineData(0.45, 0.5)]
    [InlineData(0.9, 0.2)]
    public void GapsInRest_InventNothing(double lostSeconds, double seenSeconds) =>
        Assert.Empty(Model.Events(
            SimulatedHand.Rest(30, new()).WithoutFrames(seconds => seconds % (lostSeconds + seenSeconds) > seenSeconds)));

    [Fact]
    public void GapAnywhereInAMovement_NeverMakesItAnother()
    {
        foreach (var movement in HandMovements.All)
        {
            var take = SimulatedHand.Take(movement, new() { Person = 2, Seed = 3 }).Recording;
            for (var from = 0.3; from < 1.6; from += 0.15)
            {
                var events = Model.Events(take.WithoutFrames(seconds => seconds > from && seconds < from + 0.45));
                Assert.All(events, found => Assert.Equal(movement, found.Movement));
            }
        }
    }

    [Theory]
    [InlineData(0.4, 1)]
    [InlineData(0.7, 0)]
    public void GapInTheMiddleOfAMovement_SteppedOverOnlyWhenShort(double gapSeconds, int events)
    {
        var take = SimulatedHand.Take(HandMovements.TiltLeft, new() { Person = 2, Tempo = 0.7 }).Recording;
        var middle = (take.Labels[0].StartSeconds + take.Labels[0].EndSeconds) / 2;

        Assert.Equal(events, Model.Events(take.WithoutFrames(seconds => Math.Abs(seconds - middle) < gapSeconds / 2)).Count);
    }

    private static void AssertCostsAtMost(double loss, Func<Recording, Recording> damage) =>
        Assert.InRange(Model.F1(Strangers.Select(damage)), Model.F1(Strangers) - loss, 1);
}
