using System.Numerics;
using MathNet.Numerics.Statistics;
using MotionStream.Simulation.Hand;

namespace MotionStream.Simulation.Tests.Hand;

public class WornSensorTests
{
    [Theory]
    [InlineData(0, 0.007, 3)]
    [InlineData(3, 180e-6, 0.04)]
    public void NothingToFeel_ReadsTheChipsNoiseAndOffset(int channel, double density, double largestOffset)
    {
        var sensor = new WornSensor(default, new Chance(1));
        var values = new float[6];
        var readings = new RunningStatistics();
        for (var count = 0; count < 20_000; count++)
        {
            sensor.Read(default, values);
            readings.Push(values[channel]);
        }

        Assert.InRange(readings.StandardDeviation / Math.Sqrt(106) / density, 0.97, 1.03);
        Assert.InRange(Math.Abs(readings.Mean), largestOffset / 1000, largestOffset);
    }

    [Fact]
    public void BeyondTheRange_Clips()
    {
        var values = new float[6];
        new WornSensor(default, new Chance(1)).Read(new Segment(new Vector3(-20, 0, 0), default, new Vector3(200, 0, 0)), values);

        Assert.Equal((-500, 8f * 32767 / 32768), (values[0], values[3]));
    }
}
