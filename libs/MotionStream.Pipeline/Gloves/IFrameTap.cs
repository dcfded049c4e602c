using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Gloves;

/// <summary>Where a tapped frame comes from, and when it came.</summary>
/// <param name="ReceivedAt">When the datagram arrived that let this frame leave reassembly.</param>
/// <param name="TimeZero">The receiver's best estimate of when the glove's time axis began; it lines gloves up.</param>
public readonly record struct FrameOrigin(
    string GloveId, StreamFormat Format, DateTimeOffset ReceivedAt, DateTimeOffset TimeZero);

/// <summary>
/// Sees frames as they were measured: in order, lost ones with their samples missing, before any repair or shedding.
/// </summary>
public interface IFrameTap
{
    /// <summary>Whether a glove must send all its sensors while this tap is attached, as it must for a recording.</summary>
    bool NeedsEverySensor { get; }

    /// <summary>
    /// Called on the frame path, so it must copy what it needs and return at once. Calls for one glove never overlap.
    /// </summary>
    void OnFrame(in FrameOrigin origin, Frame frame);
}
