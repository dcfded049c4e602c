using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Streams;

/// <summary>
/// The element of a glove's stream: the frames of one turn of its actor, and the events that they decide. It is reused.
/// </summary>
internal sealed class FrameBlock(int channelCount)
{
    /// <summary>
    /// When a block counts as full. Each glove's analysers keep buffers as long as the longest block they have seen.
    /// </summary>
    public const int FullFrames = 8;

    /// <summary>Whose it is; null while it is spare.</summary>
    public AnalysisStream? Stream { get; set; }

    public FrameSequence Frames { get; } = new(channelCount, FullFrames);

    public List<MotionEvent> Events { get; } = [];

    /// <summary>When its oldest datagram arrived, as the service's uptime.</summary>
    public TimeSpan ReceivedAt { get; set; }

    /// <summary>Frames were shed just before these.</summary>
    public bool FollowsGap { get; set; }

    /// <summary>No frame follows on from these.</summary>
    public bool EndsSegment { get; set; }

    /// <summary>When the block entered the stream and left each stage. Filled for a sample of blocks only.</summary>
    public List<TimeSpan> StageEnds { get; } = [];

    public void Clear()
    {
        Frames.Clear();
        Events.Clear();
        StageEnds.Clear();
        (Stream, FollowsGap, EndsSegment) = (null, false, false);
    }
}
