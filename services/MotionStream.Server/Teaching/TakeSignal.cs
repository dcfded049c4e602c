using MotionStream.Server.Catalogue;
using MotionStream.Server.Live;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Teaching;

/// <summary>A take, thinned for drawing.</summary>
/// <param name="MissingShare">Of its samples, lost on the way or never measured.</param>
internal sealed record TakeSignal(SignalLayout Layout, IReadOnlyList<double?[]> Rows, double MissingShare)
{
    private const double MostRows = 64;

    // A take that was marked in a recording can be of any length.
    private const double LongestSeconds = 60;

    public static TakeSignal Of(TakeEntry entry, TakeStore takes)
    {
        var (_, format, frames, _) = takes.Load([entry with { End = Math.Min(entry.End, entry.Start + LongestSeconds) }])[0];
        var stride = Math.Max(1, (int)Math.Ceiling(frames.Count / MostRows));
        var missing = Enumerable.Range(0, frames.Count).Sum(index => frames[index].States.Count(SampleState.Missing));
        var missingShare = Math.Round((double)missing / Math.Max(1, frames.Count * frames.ChannelCount), 4);
        return new TakeSignal(SignalLayout.Of(format, stride), Decimation.Rows(frames, stride), missingShare);
    }
}
