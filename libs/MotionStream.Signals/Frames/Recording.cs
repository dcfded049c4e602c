namespace MotionStream.Signals.Frames;

/// <summary>A stretch of time in which a named movement or activity took place.</summary>
/// <param name="StartSeconds">The time of its first frame.</param>
/// <param name="EndSeconds">The time of its last frame.</param>
public sealed record LabelledInterval(string Label, double StartSeconds, double EndSeconds);

/// <summary>Frames held in memory, with their labels in order of time.</summary>
/// <param name="Name">What messages call it: usually the path of its file.</param>
public sealed record Recording(string Name, StreamFormat Format, FrameSequence Frames, IReadOnlyList<LabelledInterval> Labels);

/// <summary>One performance of one movement, possibly with rest around it.</summary>
public sealed record Take(string Movement, Recording Recording);
