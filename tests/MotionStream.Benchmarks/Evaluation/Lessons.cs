using MotionStream.Recognition;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Frames;

namespace MotionStream.Benchmarks.Evaluation;

/// <summary>Cuts what a teacher would have recorded out of labelled recordings.</summary>
internal static class Lessons
{
    // Other motion comes from pauses of more than the first of these, and keeps the second away from the movements.
    private const double ShortestPauseSeconds = 3;
    private const double ClearanceSeconds = 0.5;

    /// <summary>Three takes of each movement, after skipping some, and the first so many seconds of other motion.</summary>
    public static TrainingSet ThreeTakes(IReadOnlyList<Recording> recordings, int skipped, double otherSeconds) =>
        new(Takes(recordings, skipped, marginSeconds: 0), negatives: OtherMotion(recordings, otherSeconds));

    public static IEnumerable<Take> Takes(IReadOnlyList<Recording> recordings, int skipped, double marginSeconds) =>
        recordings.SelectMany(recording => recording.Labels, (recording, label) => (Recording: recording, Label: label))
            .GroupBy(each => each.Label.Label)
            .SelectMany(movement => movement.Skip(skipped).Take(3))
            .Select(each => new Take(
                each.Label.Label,
                Cut(each.Recording, each.Label.StartSeconds - marginSeconds, each.Label.EndSeconds + marginSeconds)));

    private static IEnumerable<Recording> OtherMotion(IReadOnlyList<Recording> recordings, double seconds)
    {
        foreach (var recording in recordings)
        {
            var starts = recording.Labels.Select(label => label.EndSeconds).Prepend(recording.Frames.TimesSeconds[0]);
            var ends = recording.Labels.Select(label => label.StartSeconds).Append(recording.Frames.TimesSeconds[^1]);
            foreach (var (start, end) in starts.Zip(ends)
                .Where(pause => pause.Second - pause.First > ShortestPauseSeconds && seconds > 1))
            {
                var length = Math.Min(seconds, end - start - (2 * ClearanceSeconds));
                seconds -= length;
                yield return Cut(recording, start + ClearanceSeconds, start + ClearanceSeconds + length);
            }
        }
    }

    private static Recording Cut(Recording recording, double fromSeconds, double toSeconds)
    {
        var (start, length) = recording.Frames.Between(fromSeconds, toSeconds);
        return new Recording(
            $"{recording.Name} at {fromSeconds:0.0} s", recording.Format, recording.Frames.Slice(start, length), []);
    }
}
