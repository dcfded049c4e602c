using MotionStream.Signals.Frames;

namespace MotionStream.Protocol.Reassembly;

/// <summary>Takes a glove's frames in order, each valid only during the call. A lost frame comes with its samples missing.</summary>
public interface IFrameSink
{
    void Add(Frame frame);
}
