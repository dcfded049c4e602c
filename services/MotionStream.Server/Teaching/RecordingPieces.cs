using MotionStream.Signals.Frames;

namespace MotionStream.Server.Teaching;

/// <summary>Cuts discarded takes out of a labelled recording. Left in without their labels, they would be other motion.</summary>
internal static class RecordingPieces
{
    // A label's ends are not exact.
    private const double MarginSeconds = 0.3;
    private const double ShortestSeconds = 1;

    /// <returns>What lies between the discarded takes, each piece with its own labels.</returns>
    public static List<Recording> Without(Recording recording, IEnumerable<LabelledInterval> discarded)
    {
        var pieces = new List<Recording>();
        var fromSeconds = double.NegativeInfinity;
        var labels = new Queue<LabelledInterval>(recording.Labels);
        foreach (var take in discarded.OrderBy(take => take.StartSeconds))
        {
            AddPiece(take.StartSeconds - MarginSeconds, take.StartSeconds);
            fromSeconds = Math.Max(fromSeconds, take.EndSeconds + MarginSeconds);
        }

        if (double.IsNegativeInfinity(fromSeconds))
        {
            return [recording];
        }

        AddPiece(double.PositiveInfinity, double.PositiveInfinity);
        return pieces;

        void AddPiece(double toSeconds, double labelsBeforeSeconds)
        {
            // A margin gives way to a take that is kept.
            var own = new List<LabelledInterval>();
            while (labels.TryPeek(out var label) && label.StartSeconds < labelsBeforeSeconds)
            {
                own.Add(labels.Dequeue());
                (fromSeconds, toSeconds) = (Math.Min(fromSeconds, label.StartSeconds), Math.Max(toSeconds, label.EndSeconds));
            }

            var first = FramesBefore(recording.Frames, fromSeconds);
            var count = FramesBefore(recording.Frames, Math.BitIncrement(toSeconds)) - first;
            if (own.Count > 0 || count >= recording.Format.FramesIn(ShortestSeconds))
            {
                pieces.Add(recording with { Frames = recording.Frames.Slice(first, count), Labels = own });
            }
        }
    }

    private static int FramesBefore(FrameSequence frames, double seconds)
    {
        var index = frames.TimesSeconds.BinarySearch(seconds);
        return index < 0 ? ~index : index;
    }
}
