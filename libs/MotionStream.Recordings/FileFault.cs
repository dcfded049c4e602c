namespace MotionStream.Recordings;

/// <summary>A fault that can occur many times in a file.</summary>
internal enum FileFault
{
    /// <summary>A cell that is no number, and became a missing sample.</summary>
    UnreadableCell,

    /// <summary>A row, or a chunk of XDF, that was left out.</summary>
    SkippedRow,

    BackwardTime,
}
