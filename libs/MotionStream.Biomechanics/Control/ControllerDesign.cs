using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Mixtures;
using static MotionStream.Biomechanics.Legs.LegActivity;

namespace MotionStream.Biomechanics.Control;

/// <summary>The three fitted models of a controller.</summary>
internal sealed record ControllerParameters(MixtureSet Posture, MixtureSet SitIntent, MixtureSet StandIntent)
{
    public void Validate(LegMethod method)
    {
        var design = ControllerDesign.For(method);
        Check(Posture, design.Posture);
        Check(SitIntent, design.SitIntent);
        Check(StandIntent, design.StandIntent);

        static void Check(MixtureSet set, MixtureDesign plan) => set.Validate(plan.Classes.Length, plan.Features().Count);
    }
}

/// <summary>The features and classes of a controller's three models. An intent is its model's first class.</summary>
internal sealed record ControllerDesign(MixtureDesign Posture, MixtureDesign SitIntent, MixtureDesign StandIntent)
{
    public const int Intent = 0;
    public const int WalkingOn = 2;

    private static readonly LegActivity[] Moving = [Walking, Running, GoingUp, GoingDown];

    public bool NeedsEmg { get; private init; }

    public static ControllerDesign For(LegMethod method)
    {
        var added = method == LegMethod.Paper ? 0 : ControlInputs.Swing;
        return new ControllerDesign(
            Design(
                ControlInputs.Tilt | added,
                new("posture, standing", 1, Standing),
                new("posture, sitting", 1, Sitting),
                new("posture, moving", 1, Moving)),
            Design(
                ControlInputs.Muscle | ControlInputs.Asymmetry | added,
                new("intent to sit", 5, SittingDown),
                new("intent to sit, standing instead", 2, Standing),
                new("intent to sit, moving instead", 2, Moving)),
            Design(
                ControlInputs.Muscle | added,
                new("intent to stand", 10, StandingUp),
                new("intent to stand, sitting instead", 1, Sitting)))
        {
            NeedsEmg = method == LegMethod.Paper,
        };
    }

    /// <param name="activities">Those that the tracks can teach.</param>
    /// <returns>Null when a class has no data, or the EMG that the design needs is absent.</returns>
    public ControllerParameters? Fit(IReadOnlyList<LegTrack> tracks, LegActivity[] activities, FitOptions options)
    {
        var classes = Posture.Classes.Concat(SitIntent.Classes).Concat(StandIntent.Classes);
        return classes.All(kind => kind.Activities.Intersect(activities).Any()) && tracks.Any(track => track.Frames.Any(CanUse))
            ? new ControllerParameters(
                MixtureTrainer.Fit(Posture, tracks, options),
                MixtureTrainer.Fit(SitIntent, tracks, options),
                MixtureTrainer.Fit(StandIntent, tracks, options))
            : null;
    }

    public bool CanUse(LegFrame frame) => frame.HasThighs && !(NeedsEmg && float.IsNaN(frame.EmgRight + frame.EmgLeft));

    private static MixtureDesign Design(ControlInputs inputs, params MixtureClass[] classes) =>
        new(() => new ControlFeatures(inputs), classes);
}
