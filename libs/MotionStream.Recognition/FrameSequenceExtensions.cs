using MotionStream.Signals.Frames;

namespace MotionStream.Recognition;

internal static class FrameSequenceExtensions
{
    /// <summary>The frames whose times lie in a closed interval.</summary>
    public static (int Start, int Length) Between(this FrameSequence frames, double startSeconds, double endSeconds)
    {
        var first = frames.TimesSeconds.BinarySearch(startSeconds);
        var last = frames.TimesSeconds.BinarySearch(endSeconds);
        var start = first < 0 ? ~first : first;
        return (start, Math.Max(0, (last < 0 ? ~last : last + 1) - start));
    }
}
