using MotionStream.Recordings.Xdf;

namespace MotionStream.Server.Catalogue;

internal enum RecordingState
{
    Recording,
    Finished,

    /// <summary>The service ended without closing it. The file holds all but its last second.</summary>
    Interrupted,

    /// <summary>It could not be written any further. The file holds what came before.</summary>
    Failed,
}

/// <param name="Rate">In hertz.</param>
/// <param name="Start">The time of its first frame, in seconds on the glove's own axis.</param>
internal sealed record RecordedGlove(string Id, IReadOnlyList<string> Sensors, double Rate, long Frames, double Start, double End)
{
    public static RecordedGlove Of(XdfGlove glove) => new(
        glove.Name,
        [.. glove.Format.Layout.Sensors.Select(sensor => sensor.Name)],
        glove.Format.RateHertz,
        glove.Frames,
        glove.StartSeconds,
        glove.EndSeconds);
}

/// <summary>A recording as the catalogue and the API show it.</summary>
internal sealed record RecordingEntry(string Id, string? Name, string? Person, string? Note, DateTimeOffset StartedAt)
{
    public RecordingState State { get; init; }

    /// <summary>Why it failed, or lost frames.</summary>
    public string? Problem { get; init; }

    /// <summary>Of its longest glove.</summary>
    public double Seconds =>
        Gloves.Count == 0 ? 0 : Math.Round(Gloves.Max(glove => glove.End - glove.Start + (1 / glove.Rate)), 3);

    public long Bytes { get; init; }

    /// <summary>Frames that reached the service but not the file, because the disk fell too far behind.</summary>
    public long FramesDropped { get; init; }

    /// <summary>The label of a take that is being marked.</summary>
    public string? OpenTake { get; init; }

    public IReadOnlyList<RecordedGlove> Gloves { get; init; } = [];
}
