namespace MotionStream.Recordings.Xdf;

/// <summary>What a recording is about, for whoever opens the file without the catalogue.</summary>
/// <param name="StartedAt">Time zero of the file's common clock; null for a converted file.</param>
public sealed record XdfSession(DateTimeOffset? StartedAt = null, string? Person = null, string? Note = null);
