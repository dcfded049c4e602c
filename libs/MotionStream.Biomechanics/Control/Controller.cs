using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Mixtures;

namespace MotionStream.Biomechanics.Control;

/// <summary>
/// GaIn's high-level controller for one unbroken stream: three small RapidHARe models that drive a state machine.
/// </summary>
internal sealed class Controller
{
    private const int WindowFrames = 21;

    private readonly ControllerDesign _design;
    private readonly Recogniser _posture, _sitIntent, _standIntent;
    private readonly ControlMachine _machine = new();
    private readonly ThighTravel? _travel;
    private int _completeFrames;

    public Controller(ControllerParameters model, LegMethod method)
    {
        _design = ControllerDesign.For(method);
        _posture = new Recogniser(_design.Posture, model.Posture);
        _sitIntent = new Recogniser(_design.SitIntent, model.SitIntent);
        _standIntent = new Recogniser(_design.StandIntent, model.StandIntent);
        _travel = method == LegMethod.Paper ? null : new ThighTravel();
    }

    /// <returns>The change of state that this frame brings, if any.</returns>
    public ControlChange? Add(in LegFrame frame)
    {
        _travel?.Add(frame);
        var sitting = _sitIntent.Add(frame);
        var evidence = new ControlEvidence(
            (Posture)_posture.Add(frame),
            WantsToSit: sitting == ControllerDesign.Intent && _travel?.ConfirmsSitting != false,
            WantsToStand: _standIntent.Add(frame) == ControllerDesign.Intent && _travel?.ConfirmsStanding != false,
            WantsToMove: sitting == ControllerDesign.WalkingOn);

        // Nothing is decided while a window holds a frame with something missing.
        _completeFrames = _design.CanUse(frame) ? Math.Min(_completeFrames + 1, WindowFrames) : 0;
        return _machine.Step(_completeFrames == WindowFrames ? evidence : null);
    }

    private sealed class Recogniser(MixtureDesign design, MixtureSet mixtures)
    {
        private readonly LegFeatures _features = design.Features();
        private readonly MixtureScorer _scorer = new(mixtures);
        private readonly WindowVote _vote = new(mixtures.Classes.Length, WindowFrames);

        public int Add(in LegFrame frame) => _vote.Add(_scorer.Score(_features.Add(frame)));
    }
}
