using MotionStream.Signals.Frames;

namespace MotionStream.Simulation.Gloves;

/// <summary>What a simulated glove measures, one frame at a time.</summary>
public interface IFrameSource
{
    StreamFormat Format { get; }

    /// <summary>Valid from one successful <see cref="MoveNext"/> to the next call.</summary>
    Frame Current { get; }

    bool MoveNext();
}
