using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Xdf;

/// <summary>What a file holds of one glove, with times on the axis that reading it gives.</summary>
public sealed record XdfGlove(
    string Name, StreamFormat Format, long Frames, double StartSeconds, double EndSeconds, IReadOnlyList<LabelledInterval> Takes);
