using MotionStream.Signals;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;

namespace MotionStream.Biomechanics.Legs;

/// <summary>
/// An unbroken stretch of a recording as the live analysers would see it, with each frame's label: what is fitted on.
/// </summary>
public sealed class LegTrack
{
    private LegTrack(LegFrame[] frames, LegActivity?[] labels) => (Frames, Labels) = (frames, labels);

    public int Length => Frames.Length;

    internal LegFrame[] Frames { get; }

    internal LegActivity?[] Labels { get; }

    /// <summary>The sensors whose gyroscope was found amplified by the end of the track.</summary>
    public IEnumerable<string> AmplifiedSensors => Enum.GetValues<Segment>()
        .Where(segment => Frames.LastOrDefault(frame => !frame[segment].IsMissing)[segment].IsAmplified)
        .Select(LegDevice.NameOf);

    /// <summary>A track for each stretch between the recording's breaks.</summary>
    /// <exception cref="InvalidInputException">The recording is not of a leg device.</exception>
    public static IReadOnlyList<LegTrack> Of(Recording recording)
    {
        var tracks = new List<LegTrack>();
        var (frames, labels) = (new List<LegFrame>(), new List<LegActivity?>());
        var input = InputFor(recording);
        var activities = LegActivities.OfFrames(recording.Frames.TimesSeconds, recording.Labels);
        var conditioned = FrameConditioner.Apply(recording).Frames;
        for (var index = 0; index < conditioned.Count; index++)
        {
            foreach (var frame in input.Add(conditioned[index]))
            {
                frames.Add(frame);
                labels.Add(activities[index]);
            }

            var times = conditioned.TimesSeconds;
            if (index + 1 == times.Length || StreamFormat.IsBreak(times[index + 1] - times[index]))
            {
                tracks.Add(new LegTrack([.. frames], [.. labels]));
                (frames, labels, input) = ([], [], InputFor(recording));
            }
        }

        return tracks;
    }

    /// <summary>How much there is to learn from, of each activity.</summary>
    public static IReadOnlyDictionary<LegActivity, double> LabelledSeconds(IEnumerable<LegTrack> tracks)
    {
        var frames = new long[LegActivities.Count];
        foreach (var track in tracks)
        {
            for (var frame = 0; frame < track.Length; frame++)
            {
                if (track.ActivityToLearnAt(frame) is { } activity)
                {
                    frames[(int)activity]++;
                }
            }
        }

        return Enum.GetValues<LegActivity>().ToDictionary(it => it, it => (double)frames[(int)it] / LegDevice.RateHertz);
    }

    /// <summary>The segment's gyroscope was never found amplified.</summary>
    internal bool IsSound(Segment segment) => !Frames.Any(frame => frame[segment].IsAmplified);

    internal LegActivity? ActivityToLearnAt(int frame) => Frames[frame].HasThighs ? Labels[frame] : null;

    private static LegInput InputFor(Recording recording) =>
        InvalidInputException.Naming(recording.Name, () => new LegInput(recording.Format));
}
