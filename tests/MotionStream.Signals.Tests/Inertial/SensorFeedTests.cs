using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Tests.Inertial;

public sealed class SensorFeedTests
{
    [Theory]
    [InlineData(3, new float[] { 0, 1, 2, 3, 4 }, 1)]
    [InlineData(4, new float[] { 0, 5 }, 2)]
    public void ShortGapIsDrawnIn_AndLongOneStartsAfresh(int lost, float[] expected, int starts)
    {
        var frames = new FrameSequence(3);
        frames.AddMeasured(0, [0, 0, 1]);
        Enumerable.Range(1, lost).ToList().ForEach(index => frames.AddMissing(index / 100.0));
        frames.AddMeasured((lost + 1) / 100.0, [lost + 1, 0, 1]);
        var feed =
            new SensorFeed(new StreamFormat(DeviceLayout.Numbered(1, Axes.Accelerometer), 100), 0, longestGapSeconds: 0.03);

        var samples = Enumerable.Range(0, frames.Count).SelectMany(index => feed.Take(frames[index]).ToArray()).ToList();

        Assert.Equal(expected, samples.Select(sample => sample.Acceleration.X));
        Assert.Equal(starts, samples.Count(sample => sample.StartsAfresh));
        Assert.Equal(expected.Length - 2, samples.Count(sample => sample.IsInterpolated));
    }
}
