using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Tests.Coaching;

public sealed class RepeatedMotionCoachingTests
{
    private static readonly AdaptiveModel Model =
        Teacher.Quickly(Enumerable.Range(5, 3).Select(cycles => new Take("shake", Shaken(cycles, 300 + cycles))));

    [Theory]
    [InlineData(4)]
    [InlineData(14)]
    public void AnyNumberOfCycles_Faultless(int cycles)
    {
        var found = Assert.Single(Model.Events(Shaken(cycles, 310)));

        Assert.Equal((null, null), (found.Advice, found.Tempo));
        Assert.InRange(found.Score, 80, 100);
        Assert.InRange(found.Range!.Value, 85, 115);
    }

    [Fact]
    public void HalfTheSize_ToldSo()
    {
        var attempt = Model.Judge(Shaken(6, 153), "shake");

        Assert.InRange(attempt.Range!.Value, 40, 60);
        Assert.Equal("sensor 1: too little movement throughout", attempt.Faults[0].Advice);
    }

    /// <summary>One sensor turned to and fro twice a second, with a second of rest to either side.</summary>
    private static Recording Shaken(int cycles, float degreesPerSecond)
    {
        var (format, random) = (new StreamFormat(DeviceLayout.Numbered(1), 50), new Random(cycles));
        var frames = new FrameSequence(format.Layout.ChannelCount);
        for (var frame = -50; frame < (25 * cycles) + 50; frame++)
        {
            var rate = frame >= 0 && frame < 25 * cycles ? degreesPerSecond * MathF.Sin(MathF.Tau * frame / 25) : 0;
            float[] values = [0, 0, rate, 0, 0, 1];
            frames.AddMeasured(
                (frame + 50) / format.RateHertz,
                [.. values.Select((value, channel) => value + ((random.NextSingle() - 0.5f) * (channel < 3 ? 1 : 0.01f)))]);
        }

        return new Recording($"shaken-{cycles}", format, frames, []);
    }
}
