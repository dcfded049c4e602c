using MotionStream.Pipeline;
using MotionStream.Pipeline.Events;
using MotionStream.Server.Tests.Pipeline;

namespace MotionStream.Server.Tests.Events;

public sealed class EventHubTests
{
    [Fact]
    public void ManyEvents_TheNewestAreKeptAndComeInOrder()
    {
        var (hub, random) = (new EventHub(new ServiceClock(TimeProvider.System)), new Random(1));
        var published = new List<GloveEvent>();
        using var listening = hub.Listen(published.Add);
        for (var index = 0; index < 5000; index++)
        {
            hub.Publish($"glove-{random.Next(3)}", new Probe.Segment(0, 0, index));
        }

        static bool IsEven(GloveEvent found) => found.Number % 2 == 0;
        Assert.Equal(published.Where(found => found.GloveId == "glove-1").TakeLast(1000), hub.Recent("glove-1"));
        Assert.Equal(published.Where(IsEven).TakeLast(300), hub.RecentAfter(-1, 300, IsEven));
        Assert.Equal(published.Skip(4990).Where(IsEven), hub.RecentAfter(4990, 300, IsEven));
    }
}
