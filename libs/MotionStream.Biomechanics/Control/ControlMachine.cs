using MotionStream.Biomechanics.Legs;
using static MotionStream.Biomechanics.Control.ControlState;

namespace MotionStream.Biomechanics.Control;

/// <summary>In the order of the posture model's classes.</summary>
internal enum Posture
{
    Standing,
    Sitting,
    Moving,
}

/// <summary>What the controller's three models say of one frame.</summary>
internal readonly record struct ControlEvidence(Posture Posture, bool WantsToSit, bool WantsToStand, bool WantsToMove);

/// <summary>
/// Sitting → standing up → standing ⇄ moving, and standing → sitting down → sitting. Each state names its only successors, so
/// no evidence can cause another transition; and without evidence nothing changes.
/// </summary>
internal sealed class ControlMachine
{
    private const int IntentFrames = 2;

    // A posture that contradicts the state for this long overrules it; otherwise one missed intent would block all later ones.
    private static readonly int OverruleFrames = LegDevice.FramesIn(1);
    private static readonly int TransferFrames = LegDevice.FramesIn(3);

    private ControlState? _state;
    private int _framesInState;
    private Streak _sit, _stand, _seated, _upright;

    /// <param name="evidence">Null when data is missing.</param>
    public ControlChange? Step(ControlEvidence? evidence)
    {
        if (evidence is not { } now)
        {
            _sit = _stand = _seated = _upright = default;
            return null;
        }

        _sit.Add(now.WantsToSit);
        _stand.Add(now.WantsToStand);
        _seated.Add(now.Posture == Posture.Sitting);
        _upright.Add(now.Posture != Posture.Sitting);
        _framesInState = Math.Min(_framesInState + 1, TransferFrames);
        var change = Next(now);
        if (change is not null)
        {
            (_state, _framesInState) = (change.Value.State, 0);

            // An intent counts only when it arises in the state that it leads out of.
            _sit = _stand = Streak.Spent;
        }

        return change;
    }

    private static ControlChange ByIntent(ControlState state) => new(state, ControlCause.Intent);

    private static ControlChange ByPosture(ControlState state) => new(state, ControlCause.Posture);

    private ControlChange? Next(ControlEvidence now) => _state switch
    {
        null => new ControlChange(
            now.Posture switch { Posture.Sitting => Sitting, Posture.Standing => Standing, _ => Moving }, ControlCause.Start),
        Sitting when _stand.Frames >= IntentFrames => ByIntent(StandingUp),
        Sitting when _upright.Frames >= OverruleFrames => ByPosture(StandingUp),
        StandingUp when now.Posture == Posture.Standing || _framesInState == TransferFrames => ByPosture(Standing),
        Standing when _sit.Frames >= IntentFrames => ByIntent(SittingDown),
        Standing when _seated.Frames >= OverruleFrames => ByPosture(SittingDown),
        Standing when now is { Posture: Posture.Moving, WantsToMove: true } => ByPosture(Moving),
        Moving when now.Posture != Posture.Moving => ByPosture(Standing),
        SittingDown when now.Posture == Posture.Sitting || _framesInState == TransferFrames => ByPosture(Sitting),
        _ => null,
    };

    /// <summary>For how many frames in a row something has held.</summary>
    private struct Streak
    {
        /// <summary>One that counts again only after it has been broken.</summary>
        public static Streak Spent => new() { Frames = -1 };

        public int Frames { get; private set; }

        public void Add(bool holds) => Frames = !holds ? 0 : Frames < 0 ? Frames : Math.Min(Frames + 1, TransferFrames);
    }
}
