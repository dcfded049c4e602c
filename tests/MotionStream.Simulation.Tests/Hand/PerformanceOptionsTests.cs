using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;
using MotionStream.Simulation.Hand;

namespace MotionStream.Simulation.Tests.Hand;

public class PerformanceOptionsTests
{
    private static readonly PerformanceOptions Usual = new() { Person = 2 };

    [Fact]
    public void AWeakAttemptTurnsByItsShareOfTheRange() =>
        Assert.InRange(FarthestRoll(Usual with { Reach = 0.3 }) / FarthestRoll(Usual), 0.25, 0.35);

    [Fact]
    public void ALeftHandRollsTheOtherWay() =>
        Assert.InRange(FarthestRoll(Usual with { Side = HandSide.Left }) / FarthestRoll(Usual), -1.1, -0.9);

    [Theory]
    [InlineData(HandHold.PalmDown, Axis.Az, 1)]
    [InlineData(HandHold.PalmUp, Axis.Az, -1)]
    [InlineData(HandHold.Edgeways, Axis.Ay, 1)]
    [InlineData(HandHold.FingersUp, Axis.Ax, 1)]
    public void TheHoldTurnsGravityAndNotTheMovement(HandHold hold, Axis upwards, int sign)
    {
        Assert.InRange(sign * Palm(Usual with { Hold = hold }, upwards)[0], 0.9, 1.1);
        Assert.Equal(Palm(Usual, Axis.Gx), Palm(Usual with { Hold = hold }, Axis.Gx));
    }

    [Fact]
    public void RefusesAReachBeyondItsLimit() => Assert.Contains(
        "the reach is 0 to 1.5", Assert.Throws<InvalidInputException>(() => new HandPerformer(Usual with { Reach = 2 })).Message);

    private static double FarthestRoll(PerformanceOptions options)
    {
        var rates = Palm(options, Axis.Gx);
        return rates.Take(rates.Length / 2).Sum() / StreamFormat.Glove.RateHertz;
    }

    private static float[] Palm(PerformanceOptions options, Axis axis)
    {
        var frames = SimulatedHand.Take(HandMovements.TiltRight, options).Recording.Frames;
        var channel = DeviceLayout.Glove.IndexOfChannel(GloveAnatomy.BackOfHandIndex, axis);
        return [.. Enumerable.Range(0, frames.Count).Select(frame => frames[frame].Values[channel])];
    }
}
