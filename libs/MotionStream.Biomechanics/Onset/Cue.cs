namespace MotionStream.Biomechanics.Onset;

/// <summary>
/// What the rules know of one sample. All of it is lengths of vectors, so the sensor may sit any way round, and the surprises
/// are measured from the moment before, so neither gravity nor an offset matters.
/// </summary>
/// <param name="Rate">|ω|, in °/s.</param>
/// <param name="Acceleration">|a|, in g.</param>
/// <param name="RateSurprise">How far ω is from its recent mean, in multiples of its recent scatter.</param>
/// <param name="AccelerationSurprise">The same of a.</param>
internal readonly record struct Cue(
    double TimeSeconds, float Rate, float Acceleration, float RateSurprise, float AccelerationSurprise)
{
    /// <summary>The sample was measured, and enough came before it.</summary>
    public bool IsSound { get; init; }

    public bool StartsAfresh { get; init; }
}

/// <summary>The latest cues, oldest first, in one piece of memory.</summary>
internal sealed class CueHistory(int length)
{
    // Each cue is written twice, a length apart, so that no window wraps round.
    private readonly Cue[] _cues = new Cue[2 * length];
    private int _oldest;

    public ReadOnlySpan<Cue> Add(Cue cue)
    {
        _cues[_oldest] = _cues[_oldest + length] = cue;
        _oldest = (_oldest + 1) % length;
        return _cues.AsSpan(_oldest, length);
    }
}
