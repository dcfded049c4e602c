namespace MotionStream.Pipeline.Gloves;

/// <summary>The share of frames lost lately, with older frames fading out.</summary>
internal sealed class RecentLoss
{
    private const double MemorySeconds = 10;

    private FrameTally _previous;
    private TimeSpan _previousUptime;
    private double _lost;
    private double _sent;

    public double Share { get; private set; }

    public void Update(FrameTally tally, TimeSpan uptime)
    {
        var kept = Math.Exp((_previousUptime - uptime).TotalSeconds / MemorySeconds);
        var lost = tally.Lost - _previous.Lost;
        _lost = (_lost * kept) + lost;
        _sent = (_sent * kept) + lost + (tally.Received - _previous.Received);
        Share = _sent > 0 ? _lost / _sent : 0;
        (_previous, _previousUptime) = (tally, uptime);
    }
}
