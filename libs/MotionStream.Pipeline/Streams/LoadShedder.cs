using MotionStream.Pipeline.Receiving;

namespace MotionStream.Pipeline.Streams;

/// <summary>
/// Decides which of one glove's blocks are too stale to analyse. A short stall is worked off with nothing lost; only a
/// backlog that lasts means overload, and then whatever could not finish within the budget is shed until the load has passed.
/// </summary>
internal sealed class LoadShedder(TimeSpan budget, OverloadRota rota)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    // The rest of the budget is for the analysis itself.
    private readonly TimeSpan _staleAfter = budget * 0.75;
    private TimeSpan? _staleSince;
    private TimeSpan _nextNote;
    private TimeSpan _sheddingUntil = TimeSpan.MinValue;

    public bool ShouldShed(TimeSpan receivedAt, TimeSpan now)
    {
        if (now - receivedAt <= _staleAfter)
        {
            _staleSince = null;
            return false;
        }

        _staleSince ??= now;
        if (now - _staleSince < Patience && now >= _sheddingUntil && !rota.IsOverloaded)
        {
            return false;
        }

        if (now >= _nextNote)
        {
            _nextNote = now + OverloadRota.Step;
            rota.NoteShedding();
        }

        _sheddingUntil = now + Patience;
        return true;
    }
}
