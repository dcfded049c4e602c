namespace MotionStream.Pipeline.Gloves;

/// <summary>
/// How far a glove's stream had got. An actor that takes over from here, after a restart or on another node, keeps the same
/// time axis and counts the frames in between as lost.
/// </summary>
/// <param name="NextSequence">The first frame not yet counted; null before any frame, and for text.</param>
/// <param name="OriginMicroseconds">The device time at which the glove's time axis is zero.</param>
internal sealed record GlovePosition(
    uint BootId, uint NewestNumber, uint? NextSequence, long? OriginMicroseconds, double LatestSeconds)
{
    public FrameTally Frames { get; init; }

    public int Reboots { get; init; }

    /// <summary>The newest movement that the glove itself has reported in this boot.</summary>
    public uint? MovementIndex { get; init; }
}
