using MotionStream.Signals.Frames;

namespace MotionStream.Protocol.Reassembly;

/// <summary>
/// Takes a glove's frames in order, each valid only during the call. A lost frame comes with its samples missing.
/// </summary>
public interface IFrameSink
{
    /// <param name="deliveredSensors">
    /// The sensors whose part of the frame arrived. One of these with missing samples has failed; any other was lost or not sent.
    /// </param>
    void Add(Frame frame, uint deliveredSensors);
}
