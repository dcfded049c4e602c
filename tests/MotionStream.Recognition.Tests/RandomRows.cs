namespace MotionStream.Recognition.Tests;

internal static class RandomRows
{
    public static float[][] Rows(this Random random, int count, int width) =>
        [.. Enumerable.Range(0, count)
            .Select(_ => Enumerable.Range(0, width).Select(_ => (random.NextSingle() * 2) - 1).ToArray())];
}
