using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Models;

namespace MotionStream.Biomechanics.Activity;

/// <summary>
/// A fitted activity recogniser (RapidHARe), with the posture and intent controller (GaIn) when its data allowed one.
/// </summary>
public sealed class ActivityModel : IAnalyserFactory
{
    public const string FileFormat = "motionstream-activity";

    private static readonly ModelFile File = new(FileFormat, 1);

    internal ActivityModel(ActivityParameters parameters) => Parameters = parameters;

    public string Name => "activity";

    public LegMethod Method => Parameters.Method;

    public IReadOnlyList<LegActivity> Activities => Parameters.Activities;

    public bool HasController => Parameters.Controller is not null;

    internal ActivityParameters Parameters { get; }

    /// <exception cref="InvalidInputException">The file is missing, damaged, or of another kind.</exception>
    public static ActivityModel Load(string path) =>
        new(File.Load<ActivityParameters>(path, parameters => parameters.Validate()));

    public void Save(string path) => File.Save(path, Parameters);

    public IAnalyser Create(StreamFormat format) => new LegAnalyser(format, () => new ActivitySession(Parameters));

    internal LegActivity?[] Recognise(LegTrack track)
    {
        var recogniser = new ActivityRecogniser(Parameters);
        return Array.ConvertAll(track.Frames, frame => recogniser.Add(frame));
    }

    /// <summary>The controller's change of state in each frame, if any.</summary>
    internal ControlChange?[] Control(LegTrack track)
    {
        var controller = new Controller(Parameters.Controller!, Method);
        return Array.ConvertAll(track.Frames, frame => controller.Add(frame));
    }
}
