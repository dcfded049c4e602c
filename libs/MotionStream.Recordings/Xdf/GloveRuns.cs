using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Xdf;

/// <summary>
/// The streams of one glove, joined into one recording. Each restart of the glove's clock began a new stream; one whose times
/// would run backwards is moved to follow the last after a break.
/// </summary>
internal sealed class GloveRuns
{
    private readonly Dictionary<uint, (XdfStream Stream, double ShiftSeconds)> _runs = [];

    private GloveRuns(string name, IReadOnlyList<XdfStream> streams, ILookup<uint, TakeMarker> takes)
    {
        var endSeconds = double.NegativeInfinity;
        foreach (var stream in streams)
        {
            var shift = Math.Max(0, Math.Ceiling(endSeconds + (2 * StreamFormat.BreakSeconds) - stream.FirstSeconds));
            _runs[stream.Id] = (stream, shift);
            endSeconds = stream.LastSeconds + shift;
        }

        var labels =
            from run in _runs.Values
            from take in takes[run.Stream.Id]
            orderby take.Start + run.ShiftSeconds
            select new LabelledInterval(take.Label, take.Start + run.ShiftSeconds, take.End + run.ShiftSeconds);
        var frames = streams.Sum(stream => stream.SampleCount);
        Summary = new XdfGlove(name, streams[0].GloveFormat!, frames, streams[0].FirstSeconds, endSeconds, [.. labels]);
    }

    public XdfGlove Summary { get; }

    /// <summary>A glove that came back with another format counts as another: <c>left-1#2</c>.</summary>
    public static IReadOnlyList<GloveRuns> In(IEnumerable<XdfStream> allStreams, IEnumerable<TakeMarker> allTakes)
    {
        var takes = allTakes.ToLookup(take => take.Stream);
        return
        [
            .. allStreams.Where(stream => stream is { GloveFormat: not null, SampleCount: > 0 }).GroupBy(stream => stream.Name)
                .SelectMany(glove => glove.GroupBy(stream => stream.GloveFormat)
                    .Select(
                        (streams, order) => new GloveRuns(
                            order == 0 ? glove.Key : $"{glove.Key}#{order + 1}", [.. streams], takes))),
        ];
    }

    public (XdfStream Stream, double ShiftSeconds)? Find(uint streamId) => _runs.TryGetValue(streamId, out var run) ? run : null;
}
