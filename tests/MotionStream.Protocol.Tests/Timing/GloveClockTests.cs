using MotionStream.Protocol.Timing;

namespace MotionStream.Protocol.Tests.Timing;

public class GloveClockTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(80)]
    [InlineData(-200)]
    public void DriftUnderHeavyJitter_SpeedAndOffsetAreFound(double partsPerMillion)
    {
        const double StartSeconds = 1000;
        const double LeastDelaySeconds = 0.003;
        var (random, clock, speed) = (new Random(1), new GloveClock(), 1 + (partsPerMillion / 1e6));
        for (var frame = 0; frame <= 60 * 212; frame++)
        {
            clock.AddArrival(frame / 212.0, StartSeconds + (frame / 212.0 / speed) + Delay());
            if (frame % 212 == 0)
            {
                clock.AddRoundTrip(Delay() + Delay());
            }
        }

        Assert.Equal(speed, clock.Speed!.Value, 5e-6);
        Assert.Equal(StartSeconds + (60 / speed) - 60, clock.OffsetSeconds!.Value, 0.0015);

        double Delay() => LeastDelaySeconds - (0.01 * Math.Log(1 - random.NextDouble()));
    }

    [Fact]
    public void FirstMoments_OffsetIsKnownButSpeedIsNot()
    {
        var clock = new GloveClock();
        Assert.Null(clock.OffsetSeconds);

        clock.AddArrival(1, 11);
        clock.AddRoundTrip(-1);
        clock.AddRoundTrip(double.NaN);

        Assert.Equal((10, null, null), (clock.OffsetSeconds, clock.Speed, clock.RoundTripSeconds));
    }
}
