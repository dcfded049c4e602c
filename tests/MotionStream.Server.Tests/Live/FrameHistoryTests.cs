using MotionStream.Pipeline.Gloves;
using MotionStream.Server.Live;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Server.Tests.Live;

public sealed class FrameHistoryTests
{
    private static readonly StreamFormat Format = new(DeviceLayout.Numbered(1, Axes.Gx), 100);

    [Fact]
    public void OverwrittenFrames_AreNeverHandedOut()
    {
        var history = new FrameHistory(seconds: 1);
        Add(history, 0, 250);

        Assert.Null(history.Between(1.49, 2));
        Assert.Null(history.Between(3, 4));
        Assert.Equal(Enumerable.Range(150, 61), Values(history.Between(1.5, 2.1)));
    }

    [Fact]
    public void Reader_SkipsABacklogAndFollowsANewTimeAxis()
    {
        var (history, cursor) = (new FrameHistory(seconds: 1), default(FrameHistory.Cursor));

        Add(history, 0, 90);
        Assert.Equal(Enumerable.Range(80, 8), Values(history.After(ref cursor, 0.1, _ => 4)));
        Add(history, 90, 2);
        Assert.Equal(Enumerable.Range(88, 4), Values(history.After(ref cursor, 0.1, _ => 4)));
        Add(history, 0, 5);
        Assert.Equal(Enumerable.Range(0, 4), Values(history.After(ref cursor, 0.1, _ => 4)));
    }

    private static void Add(FrameHistory history, int first, int count)
    {
        foreach (var number in Enumerable.Range(first, count))
        {
            history.OnFrame(
                new FrameOrigin("left", Format, default, default), new Frame(number / 100.0, [number], [SampleState.Measured]));
        }
    }

    private static IEnumerable<int> Values(Recording? recording) =>
        Enumerable.Range(0, recording!.Frames.Count).Select(index => (int)recording.Frames[index].Values[0]);
}
