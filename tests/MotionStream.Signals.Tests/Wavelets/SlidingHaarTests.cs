using MotionStream.Signals.Frames;
using MotionStream.Signals.Wavelets;

namespace MotionStream.Signals.Tests.Wavelets;

public sealed class SlidingHaarTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 3)]
    [InlineData(4, 3)]
    [InlineData(3, 1)]
    [InlineData(3, 0)]
    public void EveryRow_IsTheMeanOfItsWindow(int windowLevels, int hopLevels)
    {
        var random = new Random(2);
        float[] signal = [.. Enumerable.Range(0, 96).Select(_ => random.NextSingle())];
        var (window, hop) = (1 << windowLevels, 1 << hopLevels);

        var rows = Rows(signal, windowLevels, hopLevels);

        Assert.Equal(signal.Length / hop, rows.Length);
        foreach (var (index, row) in rows.Index().Skip((window / hop) - 1))
        {
            var end = (index + 1) * hop;
            Assert.Equal(signal[(end - window)..end].Average(), row, 1e-5);
        }
    }

    [Fact]
    public void OverlappingWindows_DependLessOnWhereTheStreamBegan()
    {
        static float SpreadOfPeaks(int windowLevels)
        {
            float[] peaks = [.. Enumerable.Range(0, 8).Select(delay =>
                Rows([.. Enumerable.Range(0, 96).Select(frame =>
                    MathF.Exp(-MathF.Pow((frame - 40 - delay) / 4f, 2)))], windowLevels, 3).Max())];
            return (peaks.Max() - peaks.Min()) / peaks.Max();
        }

        Assert.InRange(SpreadOfPeaks(windowLevels: 4), 0, SpreadOfPeaks(windowLevels: 3) / 3);
    }

    private static float[] Rows(float[] signal, int windowLevels, int hopLevels)
    {
        var (frames, rows) = (new FrameSequence(1), new FrameSequence(1));
        var haar = new SlidingHaar(1, windowLevels, hopLevels);
        foreach (var (index, value) in signal.Index())
        {
            frames.AddMeasured(index, [value]);
            haar.Add(frames[index], rows);
        }

        return [.. Enumerable.Range(0, rows.Count).Select(row => rows.ValuesAt(row)[0])];
    }
}
