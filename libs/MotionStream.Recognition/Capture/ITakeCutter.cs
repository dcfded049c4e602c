using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Capture;

/// <summary>What a cutter is doing, or waiting for.</summary>
public enum CapturePhase
{
    /// <summary>For the hand to come to rest, so that a take does not begin in the middle of a movement.</summary>
    Settling,

    /// <summary>For the hand to move.</summary>
    Waiting,
    Countdown,
    Recording,
}

/// <summary>Decides where takes begin and end in a stream without breaks, by the frames' own times.</summary>
public interface ITakeCutter
{
    CapturePhase Phase { get; }

    /// <summary>Until the phase ends; null when that depends on the hand.</summary>
    double? SecondsLeft { get; }

    /// <summary>Takes the next frame as it was measured.</summary>
    /// <returns>The times of a take's first and last frames, when one has just ended.</returns>
    (double StartSeconds, double EndSeconds)? Add(Frame frame);
}
