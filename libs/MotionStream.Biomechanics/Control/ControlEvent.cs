using MotionStream.Biomechanics.Legs;
using MotionStream.Signals.Analysis;

namespace MotionStream.Biomechanics.Control;

/// <summary>What the controller takes its wearer to be doing.</summary>
public enum ControlState
{
    Sitting,
    StandingUp,
    Standing,
    Moving,
    SittingDown,
}

/// <summary>Why the controller entered a state.</summary>
public enum ControlCause
{
    /// <summary>The first posture of a stream.</summary>
    Start,

    /// <summary>An intent to sit or to stand was recognised.</summary>
    Intent,

    /// <summary>The state followed the posture, also where an intent was missed.</summary>
    Posture,
}

internal readonly record struct ControlChange(ControlState State, ControlCause Cause);

/// <summary>The controller has entered a state.</summary>
public sealed record ControlEvent : MotionEvent
{
    internal ControlEvent(ControlChange change, StreamPosition position)
        : base("control", position.Seconds, position.Seconds, position.Seconds) =>
        (State, Cause, Frame) = (change.State, change.Cause, position.Frame);

    public ControlState State { get; }

    public ControlCause Cause { get; }

    public long Frame { get; }

    /// <summary>Whether a prosthesis would follow the predicted shanks in this state.</summary>
    public bool DrivesShanks => State == ControlState.Moving;
}
