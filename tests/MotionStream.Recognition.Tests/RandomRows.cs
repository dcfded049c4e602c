using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Tests;

internal static class RandomRows
{
    public static float[][] Rows(this Random random, int count, int width) =>
        [.. Enumerable.Range(0, count)
            .Select(_ => Enumerable.Range(0, width).Select(_ => (random.NextSingle() * 2) - 1).ToArray())];

    public static FrameSequence ToFrames(this float[][] rows)
    {
        var frames = new FrameSequence(rows[0].Length);
        Array.ForEach(rows, row => frames.AddMeasured(0, row));
        return frames;
    }
}
