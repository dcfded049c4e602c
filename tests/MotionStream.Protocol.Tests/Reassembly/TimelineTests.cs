using MotionStream.Protocol.Reassembly;

namespace MotionStream.Protocol.Tests.Reassembly;

public class TimelineTests
{
    [Theory]
    [InlineData(0.2, 3.1)]
    [InlineData(5, 7)]
    public void Reboot_TimeGoesOnAfterABreak(double pauseSeconds, double expectedSeconds)
    {
        var timeline = new Timeline();
        Assert.Equal(0, timeline.Advance(40_000_000));
        Assert.Equal(2, timeline.Advance(42_000_000));

        timeline.Restart(TimeSpan.FromSeconds(pauseSeconds));

        Assert.Null(timeline.Locate(0));
        Assert.Equal(expectedSeconds, timeline.Advance(300), 1e-6);
        Assert.Equal(expectedSeconds + 1, timeline.Advance(1_000_300), 1e-6);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 6.1)]
    public void ResumedWithoutAnOrigin_StartsANewSegment(double latestSeconds, double expectedSeconds)
    {
        var timeline = new Timeline();

        timeline.Resume(null, latestSeconds);

        Assert.Equal(expectedSeconds, timeline.Advance(300), 2e-6);
    }
}
