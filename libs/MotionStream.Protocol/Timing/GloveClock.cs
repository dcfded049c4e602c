namespace MotionStream.Protocol.Timing;

/// <summary>
/// Relates one boot of a glove's clock to the receiver's. Delay only ever adds to an arrival time, so in each window the
/// least delayed datagram is the truest; half of the quickest round trip of a probe accounts for the delay that is left.
/// </summary>
public sealed class GloveClock
{
    private const double WindowSeconds = 2;

    private Reading? _first;
    private Reading? _latest;
    private Reading? _best;
    private double _windowEndSeconds;

    /// <summary>The quickest answer to a probe; null when the glove answers none.</summary>
    internal double? RoundTripSeconds { get; private set; }

    /// <summary>What to add to a time on the glove's axis to get the receiver's.</summary>
    public double? OffsetSeconds => (_latest ?? _best)?.OffsetSeconds - ((RoundTripSeconds ?? 0) / 2);

    /// <summary>Seconds on the glove's clock for each of the receiver's; null for the first few seconds.</summary>
    public double? Speed =>
        (_first, _latest) is ({ } first, { } latest) && latest.ReceiverSeconds - first.ReceiverSeconds >= WindowSeconds
            ? (latest.GloveSeconds - first.GloveSeconds) / (latest.ReceiverSeconds - first.ReceiverSeconds)
            : null;

    public void AddArrival(double gloveSeconds, double receiverSeconds)
    {
        var reading = new Reading(gloveSeconds, receiverSeconds);
        if (receiverSeconds >= _windowEndSeconds || _best is null)
        {
            _latest = _best;
            _first ??= _best;
            _best = reading;
            _windowEndSeconds = receiverSeconds + WindowSeconds;
        }
        else if (reading.OffsetSeconds < _best.Value.OffsetSeconds)
        {
            _best = reading;
        }
    }

    public void AddRoundTrip(double seconds)
    {
        if (seconds is >= 0 and < WindowSeconds)
        {
            RoundTripSeconds = Math.Min(seconds, RoundTripSeconds ?? seconds);
        }
    }

    private readonly record struct Reading(double GloveSeconds, double ReceiverSeconds)
    {
        public double OffsetSeconds => ReceiverSeconds - GloveSeconds;
    }
}
