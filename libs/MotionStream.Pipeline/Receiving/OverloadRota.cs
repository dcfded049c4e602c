namespace MotionStream.Pipeline.Receiving;

/// <summary>
/// Shedding at the streams saves the analysis but not the reassembly before it, so under heavy overload that alone would
/// fill the machine. Then gloves take turns at being dropped at the gate, where it costs least. A turn lasts over a second,
/// which makes it a break that nothing has to fill, and leaves the others stretches in which whole movements fit.
/// </summary>
internal sealed class OverloadRota
{
    private const double RoundSeconds = 4;
    private const double SmallestShare = 0.3;
    private const double LargestShare = 0.9;
    private const double Rise = 0.06;

    // Each calm step eases off by this much more than the last, so the rota is gone within two seconds of the overload.
    private const double Easing = 0.006;

    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(100);

    private volatile bool _sawShedding;
    private TimeSpan _nextStep;
    private int _calmSteps;
    private double _share;

    /// <summary>Spreads any run of glove numbers evenly over the round.</summary>
    public static double PhaseOf(long gloveNumber) => gloveNumber * (Math.Sqrt(5) - 1) / 2 % 1;

    /// <summary>A stream has shed a block. Any thread may say so.</summary>
    public void NoteShedding() => _sawShedding = true;

    /// <summary>Whether it is the turn of the glove with this phase. Only the gate asks.</summary>
    public bool IsTurnOf(double phase, TimeSpan now)
    {
        if (now >= _nextStep)
        {
            Adjust(wasQuiet: now > _nextStep + Step);
            _nextStep = now + Step;
        }

        return _share >= SmallestShare && ((now.TotalSeconds / RoundSeconds) + phase) % 1 < _share;
    }

    private void Adjust(bool wasQuiet)
    {
        _calmSteps = _sawShedding ? 0 : _calmSteps + 1;
        _share = wasQuiet && !_sawShedding
            ? 0
            : Math.Clamp(_share + (_sawShedding ? Rise : -Easing * _calmSteps), 0, LargestShare);
        _sawShedding = false;
    }
}
