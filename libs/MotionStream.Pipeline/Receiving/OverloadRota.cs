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

    // Each calm step eases off by this much more than the last, so the rota is gone about a second after the overload.
    private const double Easing = 0.015;

    // One glove with a slow analyser is no reason to drop anybody else's frames.
    private const int FewestSheddingGloves = 8;

    public static readonly TimeSpan Step = TimeSpan.FromMilliseconds(100);

    private int _sheddingGloves;
    private TimeSpan _nextStep;
    private int _calmSteps;
    private double _share;

    /// <summary>Spreads any run of glove numbers evenly over the round.</summary>
    public static double PhaseOf(long gloveNumber) => gloveNumber * (Math.Sqrt(5) - 1) / 2 % 1;

    /// <summary>The whole service has lately been overloaded, so a backlog will not be worked off.</summary>
    public bool IsOverloaded => _share > 0;

    /// <summary>A glove's stream is shedding. It says so at most once in a <see cref="Step"/>, from any thread.</summary>
    public void NoteShedding() => Interlocked.Increment(ref _sheddingGloves);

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
        var isShedding = Interlocked.Exchange(ref _sheddingGloves, 0) >= FewestSheddingGloves;
        _calmSteps = isShedding ? 0 : _calmSteps + 1;
        _share = wasQuiet && !isShedding ? 0 : Math.Clamp(_share + (isShedding ? Rise : -Easing * _calmSteps), 0, LargestShare);
    }
}
