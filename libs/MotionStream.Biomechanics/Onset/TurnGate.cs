namespace MotionStream.Biomechanics.Onset;

/// <summary>Lets a rule fire once for a turn: after a firing or a turn, the head must first be calm for a while.</summary>
/// <param name="turningRate">In °/s. Above it the head is turning; below half of it, calm.</param>
internal sealed class TurnGate(double turningRate)
{
    private const double CalmSeconds = 0.15;

    private double _calmSinceSeconds;
    private bool _isOpen;

    /// <summary>Takes every cue in turn. The one that shows a turn to be under way may still fire.</summary>
    public bool IsOpen(in Cue cue)
    {
        if (cue.StartsAfresh || (!_isOpen && cue.Rate > turningRate / 2))
        {
            Close(cue);
        }

        _isOpen |= cue.TimeSeconds - _calmSinceSeconds >= CalmSeconds;
        var mayFire = _isOpen && cue.IsSound;
        if (mayFire && cue.Rate > turningRate)
        {
            Close(cue);
        }

        return mayFire;
    }

    public void Close(in Cue cue) => (_isOpen, _calmSinceSeconds) = (false, cue.TimeSeconds);
}
