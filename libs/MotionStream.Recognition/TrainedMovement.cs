using MotionStream.Recognition.Coaching;

namespace MotionStream.Recognition;

/// <summary>What the default method knows of one movement.</summary>
/// <param name="Patterns">A few averages of its takes; each by row, then feature.</param>
/// <param name="Threshold">The largest distance at which it is spotted in a stream.</param>
/// <param name="TakeThreshold">The largest distance at which a whole take is given its name.</param>
/// <param name="Needs">
/// Sets of sensors, one bit each, that tell it from rest and from the other movements. It is withheld unless at least one sensor
/// of each set is alive.
/// </param>
public sealed record TrainedMovement(
    string Name, float[][][] Patterns, float Threshold, float TakeThreshold, uint[] Needs, ReferencePattern Reference);
