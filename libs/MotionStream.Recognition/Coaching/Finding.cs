namespace MotionStream.Recognition.Coaching;

/// <summary>An error beyond the teacher's variation, before it is put in words.</summary>
/// <param name="IsBend">The kind speaks of a finger's bend, rather than of the size of a movement.</param>
/// <param name="Size">Compares between the findings of one kind of check.</param>
internal sealed record Finding(BodyPart Part, FaultKind Kind, bool IsBend, Stretch When, float Size);
