namespace MotionStream.Recognition.Coaching;

/// <summary>Which way a part of the body departed from the reference.</summary>
public enum FaultKind
{
    TooLittle,
    TooMuch,

    /// <summary>About as much motion as the reference has, but another way.</summary>
    OffCourse,
}

/// <summary>A part of the body whose error lies beyond the teacher's own variation.</summary>
/// <param name="Part"><c>ring finger</c>, <c>thumb</c> or <c>hand</c> on the glove; <c>sensor NAME</c> on other devices.</param>
/// <param name="Sensors">The part's sensors, by name.</param>
/// <param name="From">Where in the movement the fault begins, from 0 to 1.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Advice">The same in words: <c>ring finger: too little bend in the second half</c>.</param>
public sealed record Fault(string Part, IReadOnlyList<string> Sensors, FaultKind Kind, double From, double To, string Advice);
